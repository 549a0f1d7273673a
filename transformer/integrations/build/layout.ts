import fs from "node:fs";
import path from "node:path";
import {
  type ConfigFile,
  findOption,
  property,
  readConfigChain,
} from "../../project/config-file.js";
import { questions } from "../../project/disk.js";
import { forwardSlashes } from "../../project/text-file.js";

/** Compiler options that win over the tsconfig's, in the compiler's own form. `undefined` unsets one. */
export type Overrides = Readonly<Record<string, unknown>>;

const sourceName = /\.([cm]?[jt]sx?|json)$/;
const outputName = /\.([cm]?jsx?|d\.[cm]?ts|json|map)$/;
const wildcard = /[*?]/;

/**
 * Where a project keeps its files, read from the tsconfig without loading a compiler, which takes longer than a build
 * with nothing to do. Its lists may hold too many files, and never decide what is compiled.
 */
export class Layout {
  readonly chain: readonly ConfigFile[];
  private readonly folder: string;
  private sources?: readonly string[];

  constructor(
    readonly configFile: string,
    private readonly overrides: Overrides,
  ) {
    this.chain = readConfigChain(configFile);
    this.folder = path.dirname(configFile);
  }

  isOn(option: string): boolean {
    if (option in this.overrides) return Boolean(this.overrides[option]);
    return findOption(this.chain, option)?.value.value === true;
  }

  isIncremental(): boolean {
    return this.isOn("incremental") || this.isOn("composite");
  }

  /** Whether files come through a content mapper, which only a `tsc` process runs. */
  usesContentMappers(): boolean {
    const hasMappers = this.chain.some(({ root }) => property(root, "contentMappers"));
    return hasMappers && this.isOn("runExternalCode");
  }

  /** What decides how a source is compiled, and where to. */
  setup(): object {
    return { texts: this.chain.map(({ text }) => text), overrides: this.overrides };
  }

  /** All of the set-up that decides what a build does. */
  summary(): object {
    return { ...this.setup(), sources: this.possibleSources() };
  }

  pathOption(option: string): string | undefined {
    if (option in this.overrides) return this.overrides[option] as string | undefined;
    const written = findOption(this.chain, option);
    if (written?.value.type !== "string") return undefined;
    return this.resolve(written.value.value, written.config);
  }

  /** Follows the rule in TypeScript's reference for `tsBuildInfoFile`. */
  buildInfoFile(): string {
    const named = this.pathOption("tsBuildInfoFile");
    if (named) return named;
    const { dir, name } = path.parse(this.pathOption("outFile") ?? this.configFileAmongOutputs());
    return forwardSlashes(path.join(dir, `${name}.tsbuildinfo`));
  }

  /** At least the files that `files` and `include` name, as they were at the first call. */
  possibleSources(): readonly string[] {
    return (this.sources ??= this.findSources());
  }

  /** The files that a build might overwrite. */
  possibleOutputs(): string[] {
    const outDir = this.pathOption("outDir");
    const outFile = this.pathOption("outFile");
    const declarationDir = this.pathOption("declarationDir");
    const mayEnter = (folder: string): boolean => path.basename(folder) !== "node_modules";
    const files = [
      ...(outDir ? filesIn(outDir, mayEnter) : this.includedFiles()),
      ...(declarationDir ? filesIn(declarationDir, mayEnter) : []),
      ...(outFile ? filesIn(path.dirname(outFile), () => false) : []),
    ];
    return files.filter((file) => outputName.test(file));
  }

  private configFileAmongOutputs(): string {
    const outDir = this.pathOption("outDir");
    if (!outDir) return this.configFile;
    const rootDir = this.pathOption("rootDir") ?? this.folder;
    return path.resolve(outDir, path.relative(rootDir, this.configFile));
  }

  private findSources(): string[] {
    const files = [...(this.paths("files") ?? []), ...this.includedFiles()];
    return [...new Set(files)].filter((file) => sourceName.test(file)).sort();
  }

  private includedFiles(): string[] {
    const patterns = this.paths("include") ?? (this.paths("files") ? [] : [this.folder]);
    const skipped = new Set([
      ...(this.paths("exclude") ?? []),
      this.pathOption("outDir"),
      this.pathOption("declarationDir"),
    ]);
    return patterns.flatMap((pattern) => {
      const parts = pattern.split("/");
      const firstWildcard = parts.findIndex((part) => wildcard.test(part));
      const rest = firstWildcard < 0 ? [] : parts.splice(firstWildcard);
      const base = parts.join("/");
      if (questions.kind(base) === "file") return [base];
      const isFlat = rest.length === 1 && rest[0] !== "**";
      // A wildcard matches neither node_modules nor a name that starts with a dot.
      const isReached = (name: string): boolean => {
        if (name.startsWith(".")) return rest.some((part) => part.startsWith("."));
        return name !== "node_modules" || rest.includes(name);
      };
      return filesIn(
        base,
        (folder) => !isFlat && !skipped.has(folder) && isReached(path.basename(folder)),
      );
    });
  }

  private paths(list: "files" | "include" | "exclude"): string[] | undefined {
    const config = this.chain.find(({ root }) => property(root, list)?.type === "array");
    if (!config) return undefined;
    const entries = property(config.root, list)!.children ?? [];
    return entries.map(({ value }) => this.resolve(String(value), config));
  }

  private resolve(written: string, config: ConfigFile): string {
    const expanded = forwardSlashes(written).replace(/^\$\{configDir\}/i, () => `${this.folder}/`);
    return forwardSlashes(path.resolve(path.dirname(config.file), expanded));
  }
}

/** The files in a folder, and in each folder below it that `mayEnter` accepts. Links are followed once. */
function filesIn(top: string, mayEnter: (folder: string) => boolean): string[] {
  const files: string[] = [];
  const folders = [top];
  const linkTargets = new Set<string>();
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const name = `${folder}/${entry.name}`;
      const isLinkToFolder = entry.isSymbolicLink() && questions.kind(name) === "directory";
      if (isLinkToFolder) {
        const target = questions.realPath(name);
        if (linkTargets.has(target)) continue;
        linkTargets.add(target);
      }
      if (!entry.isDirectory() && !isLinkToFolder) files.push(name);
      else if (mayEnter(name)) folders.push(name);
    }
  }
  return files;
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
