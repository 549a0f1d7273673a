// Works out which tools a package script runs on the sources.
import path from "node:path";
import { processFlags } from "../../integrations/build/settings.js";
import { sourceFile, type Tool, tools } from "./known-tools.js";
import { isAssignment, parseScript, type ShellCommand, type Word } from "./shell.js";

/** One command of a script that reads the sources. */
export interface Use {
  readonly tool: Tool;
  readonly command: ShellCommand;
  /** The tool's own word and its arguments. Unknown if they are inside another command's string. */
  readonly words: readonly Word[] | undefined;
  readonly keepsRunning: boolean;
}

/** What the package says elsewhere that changes the meaning of a script. */
export interface ScriptContext {
  /** The text of mocha's configuration, which may name a loader. */
  readonly mochaSettings: string;
  /** The `exec` of nodemon's configuration. */
  readonly nodemonCommand: string | undefined;
  readonly scriptNames: ReadonlySet<string>;
}

const watchFlag = /(^|\s)(--watch(All|-path|-hmr)?(?!=false| false)|-w)(=|\s|$)/;
const noWatchFlag = /--no-watch\b|--watch[= ]false/;

/** Programs that run the command in their arguments. */
const launchers = /^(npx|bunx|pnpx|pnpm|yarn|env|cross-env|dotenvx?|env-cmd|c8|nyc|time)$/;
/** Programs whose arguments are whole scripts. */
const supervisors = /^(concurrently|conc|nodemon)$/;

const runsOtherScripts =
  /^(npm|pnpm|yarn|bun|deno|run-[sp]|npm-run-all|concurrently|conc|turbo|nx|lerna|echo|exit)$/;

export function usesIn(script: string, context: ScriptContext): Use[] {
  return parseScript(script).flatMap((command) => {
    if (runsOwnScript(command.words, context)) return [];
    const words = withoutLaunchers(command.words);
    if (words.length === 0) return [];
    if (supervisors.test(programOf(words[0]))) return supervisedUses(command, words, context);

    const args = textOf(words.slice(1));
    const tool = toolOf(programOf(words[0]), args, context.mochaSettings);
    if (!tool || tool.compiles?.test(args) === false) return [];
    const isServer = programOf(words[0]) === "webpack-dev-server";
    const watches = isServer || watchFlag.test(args) || Boolean(tool.watches?.test(args));
    return [{ tool, command, words, keepsRunning: watches && !noWatchFlag.test(args) }];
  });
}

/** The usual scripts read the sources even if Quillon does not know their tool, as in `node build.mjs`. */
export function unknownUses(name: string, script: string): Use[] {
  const commands = parseScript(script);
  const command = commands.at(-1);
  const delegates = commands.some(({ words }) => runsOtherScripts.test(programOf(words[0])));
  if (!/^(dev|build|test)$/.test(name) || delegates || !command) return [];
  const keepsRunning = name === "dev" || watchFlag.test(textOf(command.words));
  return [{ tool: tools.unknown, command, words: command.words, keepsRunning }];
}

/** Whether `quillon build` would refuse the arguments that a script gives to tsc. */
export function needsRealTsc({ words = [], keepsRunning }: Use): boolean {
  const isProcessFlag = ({ text }: Word): boolean => processFlags.includes(text.slice(2));
  return sourceFile.test(textOf(words)) || (keepsRunning && words.some(isProcessFlag));
}

/** `yarn tsc` runs the package's script of that name, if it has one. */
function runsOwnScript(words: readonly Word[], { scriptNames }: ScriptContext): boolean {
  const name = /^(?:(?:pnpm|yarn)(?: run)?|bun run) (\S+)/.exec(textOf(words))?.[1];
  return name !== undefined && scriptNames.has(name);
}

const textOf = (words: readonly Word[]): string => words.map(({ text }) => text).join(" ");

export const programOf = ({ text }: Word): string => path.posix.basename(text);

function toolNamed(program: string): Tool | undefined {
  return Object.values(tools).find(({ commands }) => commands.includes(program));
}

/** From `cross-env A=1 npx vite build`, it leaves `vite build`. */
function withoutLaunchers(words: readonly Word[]): readonly Word[] {
  const program = programOf(words[0]);
  const isKnown = (word: Word): boolean =>
    !isAssignment(word.text) && (Boolean(toolNamed(word.text)) || supervisors.test(word.text));
  if (program === "bun") {
    // As in `bun run --bun vite`. Otherwise Bun itself is the tool.
    const index = words.findIndex(({ text }) => !/^(bun|run|x|--bun)$/.test(text));
    return index > 0 && isKnown(words[index]) ? words.slice(index) : words;
  }
  const isLauncher = launchers.test(program) || /^npm (exec|x) /.test(textOf(words));
  if (!isLauncher) {
    // As in `quillon generate --watch -- next dev`, or `doppler run -- next dev`.
    const isTool = Boolean(toolNamed(program)) || supervisors.test(program);
    const mayWrap = program === "quillon" || !(isTool || runsOtherScripts.test(program));
    const index = words.findIndex(({ text }) => text === "--") + 1;
    return mayWrap && index > 0 && index < words.length
      ? withoutLaunchers(words.slice(index))
      : words;
  }
  // `pnpm --filter web tsc` works on another package, and `yarn add tsx` runs nothing.
  const isElsewhere = /^(pnpm|yarn)$/.test(program) && !/^(exec|run)$/.test(words[1]?.text);
  const index = words.findIndex(isKnown);
  if (index < 0 || (isElsewhere && index > 1)) return [];
  return withoutLaunchers(words.slice(index));
}

function supervisedUses(
  command: ShellCommand,
  words: readonly Word[],
  context: ScriptContext,
): Use[] {
  const isNodemon = programOf(words[0]) === "nodemon";
  const args = words.slice(1);
  const scripts = isNodemon ? [commandOfNodemon(args, context)] : args.map(({ text }) => text);
  return scripts
    .flatMap((script) => usesIn(script, { ...context, nodemonCommand: undefined }))
    .map(({ tool, keepsRunning }) => ({
      tool,
      command,
      words: undefined,
      keepsRunning: keepsRunning || isNodemon,
    }));
}

function commandOfNodemon(args: readonly Word[], { nodemonCommand }: ScriptContext): string {
  const exec = args.findIndex(({ text }) => text === "--exec" || text === "-x");
  if (exec >= 0) return textOf(args.slice(exec + 1));
  if (nodemonCommand !== undefined) return `${nodemonCommand} ${textOf(args)}`;
  // nodemon runs a TypeScript file with ts-node, unless it is told otherwise.
  return args.some(({ text }) => sourceFile.test(text) && !text.includes("*")) ? "ts-node" : "";
}

function toolOf(program: string, args: string, mochaSettings: string): Tool | undefined {
  const tool = toolNamed(program);
  if (tool === tools.tsc) {
    if (/(^| )(--(init|version|clean|help|all|showConfig|listFilesOnly)|-[vh])\b/i.test(args)) {
      return undefined;
    }
    return /--noEmit\b(?! false)/i.test(args) ? tools.typeCheck : tool;
  }
  if (tool === tools.mocha) {
    const settings = `${args} ${mochaSettings}`;
    return loaderIn(settings) ?? (/\b[cm]?tsx?\b/.test(settings) ? tool : undefined);
  }
  if (tool !== tools.node) return tool;
  if (/\/jest(\.js)?(\s|$)/.test(args)) return tools.jest;
  // With no file, `node --test` looks for TypeScript tests too.
  const findsTests = /^(--\S+ )*--test( --\S+)*$/.test(args);
  // In `node cli.js src/a.ts`, the TypeScript file is only an argument.
  if (/^([^-\s]\S*\.[cm]?js|\S*node_modules\/\.bin\/\S+) /.test(args)) return loaderIn(args);
  const runsSources = sourceFile.test(args) || /-(strip|transform)-types/.test(args);
  return loaderIn(args) ?? (runsSources || findsTests ? tool : undefined);
}

/** The tool behind `--import tsx` or `-r ts-node/register`. */
function loaderIn(settings: string): Tool | undefined {
  if (/(^|[\s="'])tsx(\/\w+)?($|[\s"'])/.test(settings)) return tools.tsx;
  return /\b(ts-node|swc-node|esbuild-register)\b/.test(settings) ? tools.tsNode : undefined;
}
