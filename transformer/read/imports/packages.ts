import path from "node:path";
import type { Disk } from "../../compiler/compiler.js";
import { getOrAdd } from "../../model/maps.js";

export interface Package {
  readonly directory: string;
  readonly name: string;
  readonly exports: unknown;
  readonly dependencies: ReadonlySet<string>;
}

const runtimeFile = /^(.*)\/(?:dist\/(?:esm|cjs)\/[\w-]+\.d|runtime\/[\w-]+)\.ts$/;

/** Which package a file belongs to. */
export class Packages {
  private readonly byDirectory = new Map<string, Package | undefined>();
  private readonly quillonFiles = new Map<string, boolean>();

  constructor(private readonly disk: Disk) {}

  /** A package.json with no name only sets the module format, so the search goes past it. */
  of(fileName: string): Package | undefined {
    const directory = path.posix.dirname(fileName);
    if (directory === fileName) return undefined;
    return getOrAdd(
      this.byDirectory,
      directory,
      () => readPackage(this.disk, directory) ?? this.of(directory),
    );
  }

  /** Whether a file is part of Quillon's public API, in any installed copy and either module format. */
  isQuillon(fileName: string): boolean {
    return getOrAdd(this.quillonFiles, fileName, () => {
      const root = runtimeFile.exec(fileName)?.[1];
      const owner = root === undefined ? undefined : this.of(fileName);
      return owner?.name === "quillon" && owner.directory === root;
    });
  }

  /** Where Node would find a package from a file. */
  installedFrom(fileName: string, name: string): string | undefined {
    const directory = path.posix.dirname(fileName);
    if (directory === fileName) return undefined;
    const candidate = `${directory}/node_modules/${name}`;
    return this.disk.directoryExists(candidate)
      ? (this.disk.realpath?.(candidate) ?? candidate).replaceAll("\\", "/")
      : this.installedFrom(directory, name);
  }
}

function readPackage(disk: Disk, directory: string): Package | undefined {
  try {
    const manifest = JSON.parse(
      disk.readFile(`${directory}/package.json`)?.replace(/^\uFEFF/, "") ?? "{}",
    );
    if (typeof manifest.name !== "string") return undefined;
    const dependencies = new Set(
      Object.keys({
        ...manifest.dependencies,
        ...manifest.peerDependencies,
        ...manifest.devDependencies,
      }),
    );
    return { directory, name: manifest.name, exports: manifest.exports, dependencies };
  } catch {
    // As the compiler does, takes a malformed manifest for none.
    return undefined;
  }
}
