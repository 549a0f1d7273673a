import path from "node:path";
import type { Loader } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderMessage } from "../../diagnostics/render.js";
import { forwardSlashes, readText } from "../../project/text-file.js";
import { BuildLog } from "../shared/errors.js";
import { fileOfId, scriptFile } from "../shared/file-kinds.js";
import type { BundlerOptions, EsbuildPlugin } from "../shared/plugin-types.js";
import { refusal, rewrite } from "../shared/rewrite.js";
import { Workspace } from "../shared/workspace.js";

interface Message {
  readonly text: string;
  readonly location?: {
    file: string;
    line: number;
    column: number;
    length: number;
    lineText: string;
  };
}

interface Module {
  readonly path: string;
  readonly suffix: string;
  readonly with?: { readonly type?: string };
}

type Load = (module: Module) => Promise<{ errors?: Message[] } | undefined>;

interface Build {
  readonly initialOptions: {
    absWorkingDir?: string;
    tsconfig?: string;
    bundle?: boolean;
    metafile?: boolean;
    loader?: Record<string, Loader>;
  };
  onStart(callback: () => void): void;
  onLoad(options: { filter: RegExp; namespace: string }, callback: Load): void;
  onEnd(callback: (result: { metafile?: { inputs: object } }) => { errors: Message[] }): void;
  onDispose(callback: () => void): void;
}

export function esbuildPlugin({ tsconfig }: BundlerOptions): EsbuildPlugin {
  // Each build or context gets its own state, since one plugin object may serve several at once.
  return {
    name: "quillon",
    setup: (build) => new EsbuildContext(build as Build, tsconfig).setUp(),
  };
}

class EsbuildContext {
  private readonly root: string;
  private readonly workspace: Workspace;
  private readonly watched = new Set<unknown>();
  private log = new BuildLog();

  constructor(
    private readonly build: Build,
    tsconfig: string | undefined,
  ) {
    this.root = build.initialOptions.absWorkingDir ?? process.cwd();
    this.workspace = new Workspace(
      this.root,
      tsconfig ?? build.initialOptions.tsconfig,
      build.initialOptions.bundle ? "source" : "output",
    );
  }

  setUp(): void | Promise<void> {
    const { build, workspace } = this;
    build.initialOptions.metafile = true;
    build.onStart(() => {
      workspace.refresh();
      this.watched.clear();
      this.log = new BuildLog();
    });
    build.onEnd(({ metafile }) => ({
      errors: this.checkUnseen(Object.keys(metafile?.inputs ?? {})).map((error) =>
        toMessage(error, this.root),
      ),
    }));
    build.onDispose(() => workspace.close());

    const plugin: EsbuildPlugin = createEsbuildPlugin(() => ({
      name: "quillon",
      esbuild: { loader: (_code, file) => this.loaderFor(path.extname(file)) },
      transform: (code, id) => rewrite(workspace.planFor(fileOfId(id) ?? id, code), code),
    }))();
    // A plugin gets one answer per file, so what unplugin cannot express is added to unplugin's.
    const onLoad = (_options: unknown, transform: Load): void =>
      build.onLoad({ filter: scriptFile, namespace: "file" }, (module) =>
        this.load(module, transform),
      );
    return plugin.setup({ ...build, onLoad });
  }

  private loaderFor(extension: string): Loader {
    return (
      this.build.initialOptions.loader?.[extension] ?? (extension.replace(/^\.[cm]?/, "") as Loader)
    );
  }

  /** Errors raised while loading stop the build before it writes anything. */
  private async load(module: Module, transform: Load): ReturnType<Load> {
    const file = fileOfId(module.path + module.suffix);
    if (!file || module.with?.type) return undefined;
    const loaded = this.workspace.plan(file).source && (await transform(module));
    const plan = this.log.add(this.workspace.plan(file));
    const errors = this.log.takeErrors([plan]).map((error) => toMessage(error, this.root));
    if (errors.length === 0 && this.watched.has(plan.source?.project)) return loaded;
    this.watched.add(plan.source?.project);
    const { files, folders } = this.workspace.watched([plan]);
    return Object.assign({}, loaded, { errors, watchFiles: files, watchDirs: folders });
  }

  /** esbuild gives a file to the first plugin that loads it, so only the list of inputs shows what Quillon never saw. */
  private checkUnseen(inputs: readonly string[]): Diagnostic[] {
    const files = inputs.flatMap((input) => fileOfId(path.resolve(this.root, input)) ?? []);
    const unseen = files
      .filter((file) => !this.log.plans.has(file))
      .map((file) => this.workspace.plan(file));
    const taken = unseen.find((plan) => plan.edits.length > 0);
    if (!taken) return this.log.takeErrors(unseen);
    return [
      refusal(
        taken,
        "was loaded by another plugin, so Quillon could not wire it",
        "Put Quillon first in `plugins`.",
      ),
    ];
  }
}

function toMessage(error: Diagnostic, root: string): Message {
  const text = renderMessage(error, root);
  if (!error.location) return { text };
  const { file, line, column, start, end } = error.location;
  const lineText = readText(file)?.split(/\r\n|\r|\n/)[line - 1] ?? "";
  // esbuild counts columns in bytes, from 0.
  const bytes = (from: number, to: number): number => Buffer.byteLength(lineText.slice(from, to));
  const place = {
    column: bytes(0, column - 1),
    length: bytes(column - 1, column - 1 + end - start),
  };
  return {
    text,
    location: { file: forwardSlashes(path.relative(root, file)), line, lineText, ...place },
  };
}
