// Usage: drive.mjs <mode> [setup] [settings as JSON]. The modes that keep running answer each message with their latest result.
import fs from "node:fs";
import { setups } from "./setups.mjs";

const [mode, setup, settings = "{}"] = process.argv.slice(2);
const open = () => setups[setup](JSON.parse(settings));
const answer = (result) =>
  process.on("message", async () => process.send({ result: await result() })).send("ready");

const modes = {
  async build() {
    const tool = await open();
    const { code, output } = await tool.build();
    await tool.close?.();
    console.log(output);
    process.exitCode = code;
  },
  async rebuild() {
    answer((await open()).build);
  },
  async watch() {
    let latest;
    await (await open()).watch((result) => (latest = result));
    answer(() => latest);
  },
  async serve() {
    const { createServer, createServerModuleRunner } = await import("vite");
    const { default: quillon } = await import("quillon/vite");
    const server = await createServer({
      logLevel: "silent",
      plugins: [quillon()],
      server: { middlewareMode: true, ws: false },
    });
    // A new runner keeps no evaluated modules, like a reloaded page; the server's transforms stay cached.
    const load = async () => {
      const runner = createServerModuleRunner(server.environments.ssr, { hmr: false });
      const loading = runner.import("/src/report.ts");
      return loading.then(({ report }) => report()).finally(() => runner.close());
    };
    // As a formatter does: it saves a file again at once, and Vite's watcher drops the event.
    process.on("message", ({ onNextChange = {} }) => {
      for (const [file, text] of Object.entries(onNextChange))
        server.watcher.once("change", () => fs.writeFileSync(file, text));
    });
    answer(() =>
      load().then(
        (printed) => ({ code: 0, output: "", printed }),
        (error) => ({ code: 1, output: error.message }),
      ),
    );
  },
  async vitest() {
    const { startVitest } = await import("vitest/node");
    let latest;
    const reporter = {
      onTestRunEnd([module]) {
        const [error] = module.errors();
        const [test] = module.children.allTests();
        latest = error
          ? { code: 1, output: error.message }
          : { code: 0, output: "", printed: test.meta().printed ?? "" };
      },
    };
    await startVitest("test", [], { watch: true, reporters: [reporter] });
    answer(() => latest);
  },
};

await modes[mode]();
