import { closest } from "../diagnostics/spelling.js";
import { SetupError } from "../project/setup-error.js";
import { parseArguments } from "./arguments.js";
import { UsageError } from "./command.js";
import { commands } from "./commands.js";
import { commandHelp, generalHelp } from "./help.js";
import { quillonVersion } from "./version.js";

/** Returns the exit code. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    if (error instanceof UsageError) console.error(`quillon: ${error.message}`);
    else if (error instanceof SetupError) console.error(error.message);
    else throw error;
    return 1;
  }
}

function dispatch(args: readonly string[]): number | Promise<number> {
  const [name, ...rest] = args;
  const command = commands.find((each) => each.name === (name === "help" ? rest[0] : name));
  // What follows `--` is another program's.
  const own =
    command?.takesCommand && args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (name === undefined || name === "help" || own.includes("--help") || own.includes("-h")) {
    console.log(command ? commandHelp(command) : generalHelp(commands));
    return name === undefined ? 1 : 0;
  }
  if (name === "-v" || own.includes("--version")) {
    console.log(quillonVersion());
    return 0;
  }
  if (command) return command.load().run(parseArguments(command, rest));
  const names = commands.map((each) => each.name);
  const meant = closest(name.replace(/^-+/, ""), names);
  const hint = meant
    ? `Did you mean \`quillon ${meant}\`?`
    : `Start with one of the commands: ${names.join(", ")}.`;
  throw new UsageError(`Unknown ${name.startsWith("-") ? "option" : "command"} '${name}'. ${hint}`);
}
