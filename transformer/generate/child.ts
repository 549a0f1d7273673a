// Runs the command after `--` beside the watcher.
import os from "node:os";
import path from "node:path";
import tty from "node:tty";
// Node's own `spawn` cannot start the `.cmd` files that packages install on Windows.
import spawn from "cross-spawn";

const forwardedSignals: readonly NodeJS.Signals[] =
  process.platform === "win32"
    ? ["SIGINT", "SIGTERM"]
    : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"];

/**
 * A terminal sends Ctrl-C to the command too, and many programs cut their shutdown short at a second
 * one. Nothing tells it from `kill -INT`, so it is passed on only if the command outlasts this wait.
 */
const interruptWaitMs = 10_000;

/** The exit code of a shell that cannot find a command. */
const notFound = 127;

/** Passes signals on to the command, and ends this process in the way that the command ends. */
export function runAndFollow([command, ...args]: readonly string[], onSignal: () => void): void {
  const forward = (signal: NodeJS.Signals): void => {
    onSignal();
    const mayHaveReachedCommand = signal === "SIGINT" && tty.isatty(0);
    if (mayHaveReachedCommand) setTimeout(() => child.kill(signal), interruptWaitMs);
    else child.kill(signal);
  };
  for (const signal of forwardedSignals) process.on(signal, forward);
  const child = spawn(command, args, { stdio: "inherit", env: withPackageCommands(process.env) });
  // If Quillon fails, the command must not go on with wiring that nothing keeps fresh.
  process.on("exit", () => child.kill());

  child.on("error", (error: NodeJS.ErrnoException) => {
    const isMissing = error.code === "ENOENT";
    const reason = isMissing ? "there is no such command" : error.message;
    console.error(`quillon: Cannot run '${command}': ${reason}.`);
    process.exit(isMissing ? notFound : 1);
  });
  child.on("exit", (code, signal) => {
    if (!signal) process.exit(code);
    for (const forwarded of forwardedSignals) process.off(forwarded, forward);
    // A shell stops a script at Ctrl-C only if the process dies of the signal.
    if (forwardedSignals.includes(signal)) process.kill(process.pid, signal);
    process.exit(128 + os.constants.signals[signal]);
  });
}

/** Adds each `node_modules/.bin` from here upward, for a run outside a package script. */
function withPackageCommands(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const name = Object.keys(env).find((key) => key.toUpperCase() === "PATH") ?? "PATH";
  const folders: string[] = [];
  for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
    folders.push(path.join(folder, "node_modules", ".bin"));
    if (folder === path.dirname(folder)) break;
  }
  return { ...env, [name]: [...folders, env[name] ?? ""].join(path.delimiter) };
}
