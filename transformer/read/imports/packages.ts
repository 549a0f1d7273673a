import path from "node:path";
import type { Disk } from "../../compiler/compiler.js";
import { getOrAdd } from "../../model/maps.js";

/** A package.json. The nearest one decides a file's module format and what its `#` imports mean. */
export interface Manifest {
  readonly directory: string;
  readonly name: string | undefined;
  readonly isModule: boolean;
  readonly main: string | undefined;
  /** Whether `module` or `browser` gives bundlers another file than `main`. */
  readonly hasBundlerEntry: boolean;
  readonly exports: unknown;
  readonly imports: unknown;
  readonly dependencies: ReadonlySet<string>;
}

export interface Package extends Manifest {
  readonly name: string;
}

const runtimeFile = /^(.*)\/(?:dist\/(?:esm|cjs)\/[\w-]+\.d|runtime\/[\w-]+)\.ts$/;

/** Which package a file belongs to. */
export class Packages {
  private readonly manifests = new Map<string, Manifest | undefined>();
  private readonly byDirectory = new Map<string, Package | undefined>();
  private readonly quillonFiles = new Map<string, boolean>();

  constructor(private readonly disk: Disk) {}

  /** A package.json with no name only sets the module format, so the search goes past it. */
  of(fileName: string): Package | undefined {
    const directory = path.posix.dirname(fileName);
    if (directory === fileName) return undefined;
    return getOrAdd(this.byDirectory, directory, () => {
      const manifest = this.manifestIn(directory);
      return isNamed(manifest) ? manifest : this.of(directory);
    });
  }

  nearestManifest(fileName: string): Manifest | undefined {
    const directory = path.posix.dirname(fileName);
    if (directory === fileName) return undefined;
    return this.manifestIn(directory) ?? this.nearestManifest(directory);
  }

  manifestIn(directory: string): Manifest | undefined {
    return getOrAdd(this.manifests, directory, () => readManifest(this.disk, directory));
  }

  /** Whether a file is part of Quillon's public API, in any installed copy and either module format. */
  isQuillon(fileName: string): boolean {
    if (!fileName.includes("/dist/") && !fileName.includes("/runtime/")) return false;
    return getOrAdd(this.quillonFiles, fileName, () => {
      const root = runtimeFile.exec(fileName)?.[1];
      if (root === undefined) return false;
      const owner = this.of(fileName);
      return owner?.name === "quillon" && owner.directory === root;
    });
  }

  /** The folder in which Node would find a package from a file. */
  installedFrom(fileName: string, name: string): string | undefined {
    const directory = path.posix.dirname(fileName);
    if (directory === fileName) return undefined;
    const candidate = `${directory}/node_modules/${name}`;
    if (!this.disk.directoryExists(candidate)) return this.installedFrom(directory, name);
    const real = this.disk.realpath?.(candidate) ?? candidate;
    return real.replaceAll("\\", "/");
  }
}

/** The name by which a package is imported: the one it is installed under, or the one that its `@types` describe. */
export function importName({ name, directory }: Package): string {
  const installedAs = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(directory)?.[1] ?? name;
  if (!installedAs.startsWith("@types/")) return installedAs;
  const described = installedAs.slice("@types/".length);
  return described.includes("__") ? `@${described.replace("__", "/")}` : described;
}

function isNamed(manifest: Manifest | undefined): manifest is Package {
  return manifest?.name !== undefined;
}

function readManifest(disk: Disk, directory: string): Manifest | undefined {
  const text = disk.readFile(`${directory}/package.json`);
  if (text === undefined) return undefined;
  try {
    const json = JSON.parse(text.replace(/^\uFEFF/, ""));
    const dependencies = {
      ...json.dependencies,
      ...json.peerDependencies,
      ...json.devDependencies,
    };
    return {
      directory,
      name: asText(json.name),
      isModule: json.type === "module",
      main: asText(json.main) ?? asText(json.module) ?? asText(json.browser),
      hasBundlerEntry: json.module !== undefined || json.browser !== undefined,
      exports: json.exports ?? undefined,
      imports: json.imports,
      dependencies: new Set(Object.keys(dependencies)),
    };
  } catch {
    // As the compiler does, takes a malformed manifest for none.
    return undefined;
  }
}

function asText(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}
