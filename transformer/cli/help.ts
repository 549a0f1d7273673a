import type { Command } from "./command.js";

export function generalHelp(commands: readonly Command[]): string {
  return [
    "Quillon: dependency injection for TypeScript, solved by the compiler.",
    "",
    "Usage: quillon <command> [options]",
    "",
    ...table(commands.map(({ name, summary }) => [name, summary])),
    "",
    ...table([
      ["-p, --project <path>", "The tsconfig to work on, for every command."],
      ["-w, --watch", "Keep building, generating or checking."],
      ["-h, --help", "Show this, or after a command, all of its options."],
      ["-v, --version", "Show Quillon's version."],
    ]),
  ].join("\n");
}

export function commandHelp({
  name,
  operands,
  summary,
  flags,
  takesCompilerFlags,
  takesCommand,
}: Command): string {
  const rows = flags.map((flag) => [
    `${flag.short ? `-${flag.short},` : "   "} --${flag.name}${flag.value ? ` <${flag.value}>` : ""}`,
    flag.summary,
  ]);
  return [
    `Usage: quillon ${name} [options]${operands ? ` ${operands}` : ""}${takesCommand ? " [-- command]" : ""}`,
    "",
    summary,
    "",
    ...table(rows),
    ...(takesCompilerFlags
      ? ["", "Compiler options are taken as tsc takes them, such as --target es2022."]
      : []),
    ...(takesCommand
      ? ["", "With --watch, a command runs beside the watcher: --watch -- next dev."]
      : []),
  ].join("\n");
}

function table(rows: readonly (readonly string[])[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}
