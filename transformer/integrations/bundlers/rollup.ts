import path from "node:path";
import { createRollupPlugin } from "unplugin";
import { readConfigChain } from "../../project/config-file.js";
import { ConstEnumGuard } from "./const-enums.js";
import { fileOfId, isRelative, isTypeScript, sourceMeantBy } from "../shared/file-kinds.js";
import type { BundlerOptions, RollupStylePlugin } from "../shared/plugin-types.js";
import { compile, rewrite, type Rewritten } from "../shared/rewrite.js";
import { type Context, RollupStyleBuild, rollupStyleHooks } from "./rollup-style.js";
import { type Plan, withoutBom, Workspace } from "../shared/workspace.js";

interface InputOptions {
  readonly plugins?: unknown;
}

/** Rollup knows no TypeScript, and `@rollup/plugin-typescript` compiles from the disk, so wired files leave here as JavaScript. */
class RollupBuild extends RollupStyleBuild {
  besideWholeProgramCompiler = false;
  private constEnums = new ConstEnumGuard();

  override start(): void {
    super.start();
    this.constEnums = new ConstEnumGuard();
  }

  /** Compiles a TypeScript file that no other plugin has touched. */
  compileLeftover(context: Context, code: string, id: string): Rewritten | undefined {
    const file = fileOfId(id);
    if (!file || !isTypeScript(file)) return undefined;
    const plan = this.workspace.plan(file);
    const { source } = plan;
    if (source?.text !== withoutBom(code)) return undefined;
    // Rollup keeps the result until one of the files named here changes.
    for (const config of readConfigChain(source.project.configFile)) {
      context.addWatchFile(config.file);
    }
    return compile(source.project, plan, source.text, "module");
  }

  protected override suppliesText(plan: Plan): boolean {
    return plan.edits.length > 0 || (!this.besideWholeProgramCompiler && super.suppliesText(plan));
  }

  protected override rewrite(plan: Plan, code: string): Rewritten | undefined {
    if (!plan.source || !rewrite(plan, code)) return undefined;
    const compiled = compile(plan.source.project, plan, plan.source.text, "module");
    if (this.besideWholeProgramCompiler) this.constEnums.check(plan, compiled.code);
    return compiled;
  }
}

export function rollupPlugin({ tsconfig }: BundlerOptions): RollupStylePlugin {
  const build = new RollupBuild(new Workspace(process.cwd(), tsconfig));
  const fallback = {
    name: "quillon:typescript",
    buildStart({ plugins }: { plugins: readonly RollupStylePlugin[] }) {
      build.besideWholeProgramCompiler = plugins.some(
        ({ name }) => name === "typescript" || name === "rpt2",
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
  return createRollupPlugin(() => ({
    ...rollupStyleHooks(() => build),
    rollup: { options },
  }))() as RollupStylePlugin;
}

function resolveSource(specifier: string, importer?: string): string | undefined {
  return importer && isTypeScript(importer) && isRelative(specifier)
    ? sourceMeantBy(path.resolve(path.dirname(importer), specifier))
    : undefined;
}
