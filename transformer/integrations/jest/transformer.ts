import fs from "node:fs";
import path from "node:path";
import { getOrAdd } from "../../model/maps.js";
import { readConfigChain } from "../../project/config-file.js";
import type { Project } from "../../project/project.js";
import { findTypeScript } from "../../project/typescript.js";
import { MagicString } from "../../vendor/magic-string.js";
import { chainMaps, compileToRun, type MappedCode } from "../shared/compile.js";
import { digest, type FileWiring, fingerprint } from "../shared/file-wiring.js";
import { checkOptions } from "../shared/options.js";
import { Workspace } from "../shared/workspace.js";
import { hideCompilerCode } from "./coverage.js";
import { hoistMocks } from "./hoist.js";
import type {
  JestTransformer,
  JestTransformerFactory,
  JestTransformOptions,
} from "./jest-types.js";
import { loadedByJest } from "./packages.js";
import { possibleRenames, renameSpecifiers } from "./specifiers.js";
import { parseScript } from "./syntax.js";

/** Jest asks for a new transformer for each test file, so the programs are kept out here. */
export function jestTransformerFactory(): JestTransformerFactory {
  const roots = new Map<string, JestRoot>();
  return {
    createTransformer(options): JestTransformer {
      const { tsconfig } = checkOptions(options);
      for (const root of roots.values()) root.catchUp();
      const rootOf = ({ config }: JestTransformOptions): JestRoot => {
        const { rootDir, moduleNameMapper, testEnvironmentOptions } = config;
        // Two of Jest's projects can share a folder, and resolve packages differently.
        const resolution = [moduleNameMapper, testEnvironmentOptions?.customExportConditions];
        return getOrAdd(roots, JSON.stringify([rootDir, tsconfig, resolution]), () => {
          const workspace = new Workspace(rootDir, tsconfig?.replace("<rootDir>", rootDir));
          return new JestRoot(workspace);
        });
      };
      return {
        getCacheKey: (text, file, settings) => rootOf(settings).getCacheKey(text, file, settings),
        process: (text, file, settings) => rootOf(settings).process(text, file, settings),
      };
    },
  };
}

/** The transformer for one of Jest's root folders. */
class JestRoot implements JestTransformer {
  /** For each file that Jest has asked about, what its output took from other files. */
  private readonly served = new Map<string, string>();
  private readonly toolchains = new Map<Project | undefined, string>();

  constructor(private readonly workspace: Workspace) {}

  /**
   * Under `--watch --runInBand` the process outlives a run. Jest then reuses a file's output, without
   * asking for a key, until the file's modification time changes. So this changes that time.
   */
  catchUp(): void {
    this.workspace.refresh();
    this.toolchains.clear();
    for (const [file, before] of this.served) {
      if (this.takenFromOtherFiles(this.workspace.wiringOf(file)) === before) continue;
      this.served.delete(file);
      if (fs.existsSync(file)) fs.utimesSync(file, new Date(), new Date());
    }
  }

  getCacheKey(text: string, file: string, settings: JestTransformOptions): string {
    const { config, configString, instrument, supportsStaticESM } = settings;
    const wiring = this.wiringOf(text, file, settings);
    const taken = this.takenFromOtherFiles(wiring);
    const mayChange =
      wiring.dependsOnOtherFiles || this.workspace.isolationEdits(wiring).length > 0;
    if (mayChange) this.served.set(file, taken);
    // The wiring's own imports are renamed too, by which sources there are.
    const getsImports = wiring.edits.some((edit) => edit.kind === "insert");
    const sources = getsImports ? wiring.source?.project.rootFiles() : undefined;
    return digest({
      file,
      text,
      taken,
      sources,
      renames: possibleRenames(text, file, config),
      toolchain: this.toolchain(wiring),
      jest: [configString, instrument, supportsStaticESM],
    });
  }

  process(text: string, file: string, settings: JestTransformOptions): MappedCode {
    const format = settings.supportsStaticESM ? "module" : "commonjs";
    const wiring = this.wiringOf(text, file, settings);
    const compiled = compileToRun(this.workspace, wiring, format, "jest");
    const program = parseScript(compiled.code, format);
    if (!program) return compiled;

    const output = new MagicString(compiled.code);
    renameSpecifiers(output, program, file, settings.config);
    hideCompilerCode(output, program, compiled.map);
    if (format === "commonjs") hoistMocks(output, program);
    if (!output.hasChanged()) return compiled;
    const [original] = compiled.map.sourcesContent;
    const lastStep = output.generateMap({ hires: true, source: file }).toString();
    return { code: output.toString(), map: chainMaps(file, original, [lastStep, compiled.map]) };
  }

  private wiringOf(text: string, file: string, settings: JestTransformOptions): FileWiring {
    this.workspace.followResolverSync(file, (imported) => loadedByJest(imported, settings));
    return this.workspace.wiringOfLoaded(file, text);
  }

  private takenFromOtherFiles(wiring: FileWiring): string {
    return digest([fingerprint(wiring), this.workspace.isolationEdits(wiring)]);
  }

  /** All else that the output depends on: Quillon, TypeScript and the tsconfig. */
  private toolchain(wiring: FileWiring): string {
    // Looking for a project again would throw the error that `process` is about to report.
    const hasSetupError = !wiring.source && wiring.errors.length > 0;
    const project = hasSetupError ? undefined : this.workspace.projectFor(wiring);
    return getOrAdd(this.toolchains, project, () => {
      const quillon = fs.readFileSync(path.join(__dirname, "../../../../package.json"), "utf8");
      if (!project) return digest(quillon);
      const configs = readConfigChain(project.configFile).map(({ text }) => text);
      return digest([quillon, findTypeScript(project.configFile), configs]);
    });
  }
}
