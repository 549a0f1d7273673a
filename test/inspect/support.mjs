import { expect } from "chai";
import { config, toolchain } from "../cli/support.mjs";
import { project } from "../support/consumer.mjs";

/** Runs `quillon` in a project that holds only `files`. The project is made at the first run. */
export function inspector(files, major = 7) {
  const tools = toolchain(major);
  let made;
  const dir = () => (made ??= project(tools.root(), { "tsconfig.json": config(), ...files }));
  const quillon = (...args) => tools.quillon(dir(), ...args);
  const answer = async (...args) => {
    const { code, stdout, output } = await quillon(...args);
    expect(code, output).to.equal(0);
    return stdout;
  };
  const refusal = async (...args) => {
    const { code, stdout, output } = await quillon(...args);
    expect({ code, stdout }, output).to.deep.equal({ code: 1, stdout: "" });
    return output;
  };
  return {
    dir,
    quillon,
    answer,
    refusal,
    graph: async (...args) => JSON.parse(await answer("graph", ...args, "--format", "json")),
  };
}
