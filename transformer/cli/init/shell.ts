// Finds the commands in a package script, with their positions. It knows quotes, operators and `cd`, and no more.
import path from "node:path";

export interface Word {
  /** Without quotes. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface ShellCommand {
  /** The operator before it, such as `&&`. The first command has none. */
  readonly operator: string | undefined;
  /** Where it starts, with any `NAME=value` before it. */
  readonly start: number;
  /** Where `cd` has led by then, from the package's folder. Without any, it is `.`. */
  readonly folder: string;
  /** From the program on. */
  readonly words: readonly Word[];
}

// In `2>&1`, the ampersand is part of the word.
const operatorOrWord =
  /(&&|\|\||[;&|()\n])|(?:"(?:\\.|[^"\\])*"|'[^']*'|\$\([^)]*\)|\\.|[<>]&|[^\s;&|()])+/g;

export const isAssignment = (text: string): boolean => /^\w+=/.test(text);

export function parseScript(script: string): ShellCommand[] {
  const commands: ShellCommand[] = [];
  let folder = ".";
  // A `cd` in parentheses ends with them.
  const outerFolders: string[] = [];
  let operator: string | undefined;
  let current: Word[] | undefined;
  for (const match of script.matchAll(operatorOrWord)) {
    const [written, isOperator] = match;
    const start = match.index;
    if (isOperator) {
      if (written === "(") outerFolders.push(folder);
      if (written === ")") folder = outerFolders.pop() ?? folder;
      operator = written;
      current = undefined;
      continue;
    }
    if (!current) {
      current = [];
      commands.push({ operator, start, folder, words: current });
    }
    if (current.length === 0 && isAssignment(written)) continue;
    const text = written.replace(/"((?:\\.|[^"\\])*)"|'([^']*)'/g, "$1$2");
    current.push({ text, start, end: start + written.length });
    if (current.length === 2 && current[0].text === "cd") {
      folder = path.posix.join(folder, text, ".");
    }
  }
  return commands.filter(({ words }) => words.length > 0);
}
