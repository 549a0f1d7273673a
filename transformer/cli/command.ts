export interface Flag {
  /** Without dashes. Case does not matter on the command line, as with tsc. */
  readonly name: string;
  readonly short?: string;
  /** The placeholder of its value in the help. A flag without one is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly summary: string;
}

export interface Arguments {
  /** The values of the command's own flags, by name. */
  readonly flags: Readonly<Record<string, string | boolean | undefined>>;
  /** Positional arguments, and compiler flags if the command takes them. */
  readonly rest: readonly string[];
  /** All that follows `--`, if the command takes that and it is there. */
  readonly command?: readonly string[];
}

export interface Command {
  readonly name: string;
  /** Its positional arguments, as the help shows them. A command without them takes none. */
  readonly operands?: string;
  readonly summary: string;
  readonly flags: readonly Flag[];
  readonly takesCompilerFlags?: boolean;
  /** It runs another program, which follows `--`. */
  readonly takesCommand?: boolean;
  /** Called only for the command that runs, so that each pays for its own modules alone. `run` returns the exit code. */
  load(): { run(args: Arguments): number | Promise<number> };
}

/** A mistake in the command line. Its message is one line. */
export class UsageError extends Error {}
