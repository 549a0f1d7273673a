import { Generator, type Outcome } from "../generate/generator.js";
import { tuneForWatching } from "../integrations/build/v8-tuning.js";
import { watch } from "../integrations/build/watch.js";
import { loadTypeScript } from "../project/typescript.js";
import { type Arguments, UsageError } from "./command.js";
import { findConfig, shortPath } from "./find-config.js";
import { formatPlain, formatPretty } from "./format-text.js";
import { isPretty } from "./reporter.js";

const verbs = { create: "Wrote", update: "Wrote", remove: "Removed", "edit-source": "Edited" };

/** After a signal the watcher rests this long, so that it is not at work when the command ends. */
const shutdownMs = 3000;

/** A single run with nothing to do never gets here: see `fresh.ts`. */
export async function run(args: Arguments): Promise<number> {
  checkUsage(args);
  const configFile = findConfig(args);
  if (args.flags.watch) return runWatcher(args, configFile);

  const generator = new Generator(configFile, Boolean(args.flags.check));
  const outcome = generator.runOnce();
  generator.close();
  report(outcome, isPretty(args, configFile));
  if (outcome.errors.length + outcome.changes.length === 0 && !generator.foundWiring()) {
    console.log(`quillon: ${shortPath(configFile)} includes no file with a component.`);
  }
  return outcome.errors.length > 0 ? 1 : 0;
}

function checkUsage({ flags, command }: Arguments): void {
  if (flags.check && flags.watch) {
    throw new UsageError("Options '--check' and '--watch' cannot be combined.");
  }
  if (command?.length === 0) {
    throw new UsageError(
      "Name a command after '--', as in `quillon generate --watch -- next dev`.",
    );
  }
  if (command && !flags.watch) {
    const line = command.join(" ");
    throw new UsageError(
      `A command after '--' needs '--watch'. To generate once, use \`quillon generate && ${line}\`.`,
    );
  }
}

/** Errors in the program do not end it, and do not keep the command from starting: the next save may fix them. */
async function runWatcher(args: Arguments, configFile: string): Promise<number> {
  tuneForWatching();
  // Throws if there is no compiler, which no save would fix.
  loadTypeScript(configFile);
  const generator = new Generator(configFile, false);
  const pretty = isPretty(args, configFile);

  let shownErrors = "[]";
  const reportNews = ({ changes, errors }: Outcome): void => {
    const text = JSON.stringify(errors.map(formatPlain));
    const areNew = text !== shownErrors;
    shownErrors = text;
    report({ changes, errors: areNew ? errors : [] }, pretty);
    if (areNew && errors.length === 0) console.log("quillon: The errors are fixed.");
  };
  reportNews(generator.runOnce());
  let restsUntil = 0;
  const watched = {
    directories: () => generator.directories(),
    refresh: () => Date.now() >= restsUntil && generator.refresh(),
    refreshFiles: (names: readonly string[]) =>
      Date.now() >= restsUntil && generator.refreshFiles(names),
  };
  watch(watched, () => reportNews(generator.pass()));
  console.log("quillon: Watching for changes.");
  if (args.command) {
    const { runAndFollow } = await import("../generate/child.js");
    runAndFollow(args.command, () => (restsUntil = Date.now() + shutdownMs));
  }
  return 0;
}

function report({ changes, errors }: Outcome, pretty: boolean): void {
  for (const { kind, file } of changes) console.log(`quillon: ${verbs[kind]} ${shortPath(file)}`);
  for (const error of errors) console.log(pretty ? formatPretty(error) : formatPlain(error));
}
