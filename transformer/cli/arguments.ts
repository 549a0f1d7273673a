import { closest } from "../diagnostics/spelling.js";
import { type Arguments, type Command, type Flag, UsageError } from "./command.js";

/** Node's own parser cannot leave unknown flags, with their values, for the compiler, nor take `--pretty false`. */
export function parseArguments(command: Command, args: readonly string[]): Arguments {
  const flags: Record<string, string | boolean> = {};
  const rest: string[] = [];
  const pending = [...args];
  for (let arg = pending.shift(); arg !== undefined; arg = pending.shift()) {
    if (arg === "--" && command.takesCommand) return { flags, rest, command: pending };
    const [, name, attached] = /^--?([^=]+)(?:=([^]*))?$/.exec(arg) ?? [];
    const flag =
      name &&
      command.flags.find((each) =>
        [each.name.toLowerCase(), each.short].includes(name.toLowerCase()),
      );
    if (flag) {
      flags[flag.name] = flag.value
        ? readValue(flag, attached ?? pending.shift())
        : readSwitch(flag, attached, pending);
    } else if (command.takesCompilerFlags || (!name && command.operands)) rest.push(arg);
    else {
      throw name
        ? unknownFlag(command, arg)
        : new UsageError(
            `\`quillon ${command.name}\` takes no argument '${arg}'. To name a tsconfig, use -p.`,
          );
    }
  }
  return { flags, rest };
}

function unknownFlag({ name, flags }: Command, arg: string): UsageError {
  const meant = closest(
    arg.replace(/^-+|=.*/g, ""),
    flags.map((flag) => flag.name),
  );
  return new UsageError(
    `Unknown option '${arg}'. ${meant ? `Did you mean '--${meant}'?` : `See \`quillon ${name} --help\`.`}`,
  );
}

function readValue({ name, value, choices }: Flag, given: string | undefined): string {
  if (!given || given.startsWith("-")) {
    throw new UsageError(`Option '--${name}' needs a value: --${name} <${value}>.`);
  }
  if (choices && !choices.includes(given)) {
    throw new UsageError(`Option '--${name}' takes ${choices.join(" or ")}, not '${given}'.`);
  }
  return given;
}

function readSwitch({ name }: Flag, attached: string | undefined, pending: string[]): boolean {
  const given =
    attached ?? (pending[0] === "true" || pending[0] === "false" ? pending.shift() : "true");
  if (given !== "true" && given !== "false") {
    throw new UsageError(`Option '--${name}' takes true or false, not '${given}'.`);
  }
  return given === "true";
}
