import { fork } from "node:child_process";
import { once } from "node:events";
import { expect } from "chai";
import { environmentFor } from "../../support/environment.mjs";

/** Starts drive.mjs in one of its modes that keep running. */
export async function drive(dir, mode, setup = "") {
  const options = {
    cwd: dir,
    execArgv: [],
    env: environmentFor(dir, process.execPath, []),
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  };
  const child = fork("drive.mjs", [mode, setup], options);
  let complaints = "";
  child.stderr.on("data", (text) => (complaints += text));
  const exited = once(child, "exit");
  const next = () =>
    Promise.race([
      once(child, "message"),
      exited.then(() => expect.fail(`${mode} ${setup} ended: ${complaints}`)),
    ]);
  await next();
  return {
    async build({ onNextChange } = {}) {
      child.send({ onNextChange });
      return (await next())[0].result;
    },
    stop: () => child.kill() && exited,
  };
}
