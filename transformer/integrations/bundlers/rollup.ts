import path from "node:path";
import { readConfigChain } from "../../project/config-file.js";
import { compileText, type MappedCode } from "../shared/compile.js";
import { isRelative, isTypeScript } from "../shared/file-kinds.js";
import type { FileWiring } from "../shared/file-wiring.js";
import type { BundlerOptions } from "../shared/options.js";
import { sourceMeantBy } from "../shared/source-files.js";
import { withoutBom, Workspace } from "../shared/workspace.js";
import { chunkNameOf } from "./chunks.js";
import { fileOfId } from "./module-ids.js";
import type { RollupStylePlugin } from "./plugin-types.js";
import { compileModule, needsRewriting } from "./rewrite.js";
import { type Context, RollupStyleBuild, rollupStyleHooks } from "./rollup-style.js";

interface InputOptions {
  readonly plugins?: unknown;
}

/** The names of `@rollup/plugin-typescript` and `rollup-plugin-typescript2`. */
const wholeProgramCompilers = ["typescript", "rpt2"];

/**
 * Rollup knows no TypeScript, and `@rollup/plugin-typescript` compiles what is on the disk. So wired
 * files leave this plugin as JavaScript.
 */
class RollupBuild extends RollupStyleBuild {
  besideWholeProgramCompiler = false;

  /** Compiles a TypeScript file that no other plugin has touched. */
  compileLeftover(context: Context, code: string, id: string): MappedCode | undefined {
    const file = fileOfId(id);
    if (!file || !isTypeScript(file)) return undefined;
    const { source, edits } = this.workspace.wiringOf(file);
    if (source?.text !== withoutBom(code)) return undefined;
    // Rollup keeps the result until one of the files named here changes.
    for (const config of readConfigChain(source.project.configFile)) {
      context.addWatchFile(config.file);
    }
    return compileText(source.project, { file, text: source.text, edits }, "module");
  }

  protected override suppliesText(wiring: FileWiring): boolean {
    if (wiring.edits.length > 0) return true;
    return !this.besideWholeProgramCompiler && super.suppliesText(wiring);
  }

  protected override rewrite(wiring: FileWiring, code: string, id: string): MappedCode | undefined {
    if (!needsRewriting(wiring, code)) return undefined;
    return compileModule(this.workspace, wiring, id, "module");
  }
}

export function rollupPlugin({ tsconfig }: BundlerOptions): RollupStylePlugin {
  const build = new RollupBuild(new Workspace(process.cwd(), tsconfig));
  const fallback = {
    name: "quillon:typescript",
    buildStart({ plugins }: { plugins: readonly RollupStylePlugin[] }) {
      build.besideWholeProgramCompiler = plugins.some(({ name }) =>
        wholeProgramCompilers.includes(name),
      );
    },
    resolveId: { order: "post", handler: resolveSource },
    transform: {
      order: "post",
      handler(this: Context, code: string, id: string) {
        return build.compileLeftover(this, code, id);
      },
    },
  };
  // A plugin has one hook of each kind, so the steps that must come last are a second plugin.
  const options = (input: InputOptions): InputOptions => ({
    ...input,
    plugins: [input.plugins, fallback],
  });
  const plugin = { ...rollupStyleHooks(() => build), options };
  return plugin;
}

function resolveSource(specifier: string, importer?: string): string | undefined {
  const file = importer && (fileOfId(importer) ?? importer);
  if (!file || !isRelative(specifier)) return undefined;
  const folder = path.dirname(file);
  if (chunkNameOf(specifier) !== undefined) return path.join(folder, specifier);
  return isTypeScript(file) ? sourceMeantBy(folder, specifier) : undefined;
}
