import path from "node:path";
import { createEsbuildPlugin } from "unplugin";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderMessage } from "../../diagnostics/render.js";
import { forwardSlashes, readText } from "../../project/text-file.js";
import { BuildLog } from "./errors.js";
import { fileOfId, scriptFile } from "./file-kinds.js";
import type { BundlerOptions, EsbuildPlugin } from "./plugin-types.js";
import { refusal, rewrite } from "./rewrite.js";
import { Workspace } from "./workspace.js";

interface Message {
  readonly text: string;
  readonly location?: { file: string; line: number; column: number; length: number; lineText: string };
}

interface Build {
  readonly initialOptions: { absWorkingDir?: string; tsconfig?: string; metafile?: boolean; loader?: Record<string, string> };
  onStart(callback: () => void): void;
  onLoad(options: { filter: RegExp; namespace: string }, callback: (module: { path: string; suffix: string }) => object | undefined): void;
  onEnd(callback: (result: { metafile?: { inputs: object } }) => { errors: Message[] }): void;
  onDispose(callback: () => void): void;
}

export function esbuildPlugin({ tsconfig }: BundlerOptions): EsbuildPlugin {
  // Each build or context gets its own state, since one plugin object may serve several at once.
  return { name: "quillon", setup: (build) => pluginFor(build as Build, tsconfig).setup(build) };
}

function pluginFor(build: Build, tsconfig: string | undefined): EsbuildPlugin {
  const { initialOptions } = build;
  const root = initialOptions.absWorkingDir ?? process.cwd();
  const workspace = new Workspace(root, tsconfig ?? initialOptions.tsconfig);
  const watched = new Set<unknown>();
  let log = new BuildLog();

  build.onStart(() => {
    workspace.refresh();
    watched.clear();
    log = new BuildLog();
  });
  // Errors raised while loading stop the build before it writes anything. With no contents, loading goes on to the transform.
  build.onLoad({ filter: scriptFile, namespace: "file" }, (module) => {
    const file = fileOfId(module.path + module.suffix);
    if (!file) return undefined;
    const plan = log.add(workspace.plan(file));
    const errors = log.takeErrors([plan]).map((error) => toMessage(error, root));
    if (errors.length === 0 && watched.has(plan.source?.project)) return undefined;
    watched.add(plan.source?.project);
    const { files, folders } = workspace.watched([plan]);
    return { errors, watchFiles: files, watchDirs: folders };
  });
  // esbuild gives a file to the first plugin that loads it, so only the list of inputs shows what Quillon never saw.
  initialOptions.metafile = true;
  build.onEnd(({ metafile }) => {
    const files = Object.keys(metafile?.inputs ?? {}).flatMap((input) => fileOfId(path.resolve(root, input)) ?? []);
    const unseen = files.filter((file) => !log.plans.has(file)).map((file) => workspace.plan(file));
    const taken = unseen.find((plan) => plan.edits.length > 0);
    const errors = taken ? [refusal(taken, "was loaded by another plugin, so Quillon could not wire it", "Put Quillon first in `plugins`.")] : log.takeErrors(unseen);
    return { errors: errors.map((error) => toMessage(error, root)) };
  });
  build.onDispose(() => workspace.close());

  const loader = (_code: string, file: string): string => initialOptions.loader?.[path.extname(file)] ?? path.extname(file).replace(/^\.[cm]?/, "");
  return createEsbuildPlugin(() => ({
    name: "quillon",
    esbuild: { onLoadFilter: scriptFile, loader },
    transformInclude: (id) => log.plans.get(fileOfId(id) ?? "")?.source !== undefined,
    transform: (code, id) => rewrite(workspace.planFor(fileOfId(id) ?? id, code), code),
  }))();
}

function toMessage(error: Diagnostic, root: string): Message {
  const text = renderMessage(error, root);
  if (!error.location) return { text };
  const { file, line, column, start, end } = error.location;
  const lineText = readText(file)?.split(/\r\n|\r|\n/)[line - 1] ?? "";
  // esbuild counts columns in bytes, from 0.
  const bytes = (from: number, to: number): number => Buffer.byteLength(lineText.slice(from, to));
  const place = { column: bytes(0, column - 1), length: bytes(column - 1, column - 1 + end - start) };
  return { text, location: { file: forwardSlashes(path.relative(root, file)), line, lineText, ...place } };
}
