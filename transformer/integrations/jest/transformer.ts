import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { MagicString } from "magic-string";
import { readConfigChain } from "../../project/config-file.js";
import type { Project } from "../../project/project.js";
import { findTypeScript } from "../../project/typescript.js";
import { checkOptions } from "../shared/plugin-factory.js";
import { chainMaps, compileToRun, type Rewritten } from "../shared/rewrite.js";
import { fingerprint, type Plan, Workspace } from "../shared/workspace.js";
import { hoistMocks, mayMock, parseScript } from "./hoist.js";
import type {
  JestTransformer,
  JestTransformerFactory,
  JestTransformOptions,
} from "./jest-types.js";
import { renameSpecifiers, sourceSpecifiers } from "./specifiers.js";

/** Jest asks for a new transformer for each test file, and the programs are worth keeping from one to the next. */
export function jestTransformerFactory(): JestTransformerFactory {
  const roots = new Map<string, JestRoot>();
  return {
    createTransformer(options): JestTransformer {
      const { tsconfig } = checkOptions(options);
      for (const root of roots.values()) root.catchUp();
      const rootOf = ({ config: { rootDir } }: JestTransformOptions): JestRoot => {
        const key = JSON.stringify([rootDir, tsconfig]);
        const root =
          roots.get(key) ??
          new JestRoot(new Workspace(rootDir, tsconfig?.replace("<rootDir>", rootDir)));
        roots.set(key, root);
        return root;
      };
      return {
        getCacheKey: (text, file, settings) => rootOf(settings).getCacheKey(text, file, settings),
        process: (text, file, settings) => rootOf(settings).process(text, file, settings),
      };
    },
  };
}

class JestRoot implements JestTransformer {
  private readonly served = new Map<string, string>();
  private readonly toolchains = new Map<Project | undefined, string>();

  constructor(private readonly workspace: Workspace) {}

  /**
   * Under `--watch --runInBand` the process outlives a run, and Jest then reuses a file's output without asking for a
   * key, for as long as the file's modification time stays. Moving that time is the one way to make it ask.
   */
  catchUp(): void {
    this.workspace.refresh();
    this.toolchains.clear();
    for (const [file, before] of this.served) {
      if (fingerprint(this.workspace.plan(file)) === before) continue;
      this.served.delete(file);
      if (fs.existsSync(file)) fs.utimesSync(file, new Date(), new Date());
    }
  }

  getCacheKey(
    text: string,
    file: string,
    { configString, instrument, supportsStaticESM }: JestTransformOptions,
  ): string {
    const plan = this.workspace.planFor(file, text);
    const wiring = fingerprint(plan);
    if (plan.volatile) this.served.set(file, wiring);
    const parts = [
      file,
      text,
      wiring,
      [...sourceSpecifiers(file, text)],
      this.toolchain(plan),
      configString,
      instrument,
      supportsStaticESM,
    ];
    return createHash("sha256").update(JSON.stringify(parts)).digest("hex");
  }

  process(text: string, file: string, { supportsStaticESM }: JestTransformOptions): Rewritten {
    const format = supportsStaticESM ? "module" : "commonjs";
    const compiled = compileToRun(this.workspace, this.workspace.planFor(file, text), format);
    return adaptToJest(file, compiled, format);
  }

  /** All else that the output depends on: Quillon, TypeScript and the tsconfig. */
  private toolchain(plan: Plan): string {
    const project =
      plan.source || plan.errors.length === 0 ? this.workspace.projectFor(plan) : undefined;
    let toolchain = this.toolchains.get(project);
    if (toolchain === undefined) {
      const quillon = fs.readFileSync(path.join(__dirname, "../../../../package.json"), "utf8");
      const compiler = project && [
        findTypeScript(project.configFile),
        readConfigChain(project.configFile).map(({ text }) => text),
      ];
      this.toolchains.set(project, (toolchain = JSON.stringify([quillon, compiler])));
    }
    return toolchain;
  }
}

function adaptToJest(file: string, compiled: Rewritten, format: "module" | "commonjs"): Rewritten {
  const [original] = compiled.map.sourcesContent;
  const renamed = sourceSpecifiers(file, original);
  const hoists = format === "commonjs" && mayMock(compiled.code);
  if (renamed.size === 0 && !hoists) return compiled;
  const program = parseScript(compiled.code, format);
  const output = new MagicString(compiled.code);
  renameSpecifiers(output, program, renamed);
  if (hoists) hoistMocks(output, program);
  return {
    code: output.toString(),
    map: chainMaps(file, original, [
      output.generateMap({ hires: true, source: file }).toString(),
      compiled.map,
    ]),
  };
}
