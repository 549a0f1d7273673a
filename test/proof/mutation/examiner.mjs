// Builds programs on another thread, so that a hang or a runaway heap fails one test and names its input.
import { once } from "node:events";
import { Worker, isMainThread, parentPort } from "node:worker_threads";
import { ts } from "../../support/typescript.mjs";
import { Workshop } from "../support/workshop.mjs";

export class Examiner {
  #worker;

  async examine(sources, options) {
    this.#worker ??= new Worker(new URL(import.meta.url), {
      resourceLimits: { maxOldGenerationSizeMb: 1024, stackSizeMb: 1 },
    });
    this.#worker.postMessage({ sources, options });
    try {
      const [findings] = await once(this.#worker, "message", {
        signal: AbortSignal.timeout(120_000),
      });
      return findings;
    } catch (error) {
      await this.#worker.terminate();
      this.#worker = undefined;
      return { crash: error.stack };
    }
  }

  async close() {
    this.#worker?.postMessage("close");
    if (this.#worker) await once(this.#worker, "exit");
  }
}

const cannotFindName = [2304, 2552];

function examine(workshop, folder, { sources, options }) {
  const build = workshop.compile(folder, sources, options);
  const { analysis, program } = build;
  const findings = {
    errors: build.errorNames,
    messages: build.messages,
    unlocated: analysis.errors.some(({ location }) => !location),
  };
  findings.advice = analysis.advice().map(({ name }) => name);
  findings.metadata = build.sources.map((file) => analysis.metadata(file.fileName));
  findings.parses = program.getSyntacticDiagnostics().length === 0;
  const edited = [...build.edited()];
  findings.wiring = edited.map(([, code]) => code).join("\n");
  if (findings.errors.length > 0 || !findings.parses || analysis.edits.size === 0) return findings;

  // Generated code has no types, but it must parse, and name only what exists.
  const unknownNames = ({ program: checked, sources: files }) =>
    files
      .flatMap((file) => checked.getSemanticDiagnostics(file))
      .filter(({ code }) => cannotFindName.includes(code));
  if (unknownNames(build).length > 0) return findings;
  const wired = Object.fromEntries(
    edited.map(([file, code]) => [file.fileName.slice(`${folder}/src/`.length), code]),
  );
  const rebuilt = workshop.compile(folder, { ...sources, ...wired }, options);
  const faults = [...rebuilt.program.getSyntacticDiagnostics(), ...unknownNames(rebuilt)];
  return {
    ...findings,
    brokenOutput: faults
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))
      .join("\n"),
  };
}

if (!isMainThread) {
  const workshop = new Workshop();
  parentPort.on("message", async (message) => {
    if (message !== "close")
      return parentPort.postMessage(
        await workshop.inFolder((folder) => examine(workshop, folder, message)),
      );
    workshop.close();
    parentPort.close();
  });
}
