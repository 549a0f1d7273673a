import { createRequire } from "node:module";
import type ts from "typescript";
import type * as ast from "typescript-7/ast";
import type * as fs from "typescript-7/fs";
import type * as sync from "typescript-7/sync";
import { getOrAdd } from "../model/maps.js";
import { SetupError } from "./setup-error.js";

export interface ClassicTypeScript {
  readonly kind: "classic";
  readonly version: string;
  /** The path of its package.json. */
  readonly manifest: string;
  readonly ts: typeof ts;
}

export interface NativeTypeScript {
  readonly kind: "native";
  readonly version: string;
  /** The path of its package.json. */
  readonly manifest: string;
  readonly sync: typeof sync;
  readonly ast: typeof ast;
  readonly fs: typeof fs;
}

export type TypeScript = ClassicTypeScript | NativeTypeScript;

const install = "npm install --save-dev typescript@latest";

/** The manifest of the TypeScript that a file's project has, or else of the one installed beside Quillon. */
export function findTypeScript(
  from: string,
): { readonly manifest: string; readonly version: string } | undefined {
  for (const importer of [from, __filename]) {
    try {
      const load = createRequire(importer);
      const manifest = load.resolve("typescript/package.json");
      return { manifest, version: load(manifest).version };
    } catch {
      continue;
    }
  }
  return undefined;
}

/** The user's own compiler. Its modules are large, so each is loaded at its first use. */
export function loadTypeScript(from: string): TypeScript {
  const found = findTypeScript(from);
  if (!found) {
    throw unsupported("TypeScript is not installed in this project.", `Run \`${install}\`.`);
  }
  const { manifest, version } = found;
  const [major, minor] = version.split(".").map(Number);
  if (major < 4 || (major === 4 && minor < 9)) {
    throw unsupported(
      `TypeScript ${version} is too old: Quillon needs 4.9 or later.`,
      `Upgrade with \`${install}\`.`,
    );
  }
  if (major === 7 && minor === 0) {
    throw unsupported(
      `TypeScript ${version} has no stable API for tools.`,
      `Upgrade to TypeScript 7.1 or later with \`${install}\`.`,
    );
  }
  return major < 7 ? classic(manifest, version) : native(manifest, version);
}

function classic(manifest: string, version: string): ClassicTypeScript {
  let loaded: typeof ts | undefined;
  return {
    kind: "classic",
    version,
    manifest,
    get ts() {
      return (loaded ??= createRequire(manifest)("./") as typeof ts);
    },
  };
}

function native(manifest: string, version: string): NativeTypeScript {
  const load = createRequire(manifest);
  const parts = new Map<string, unknown>();

  function loadPart(name: string): unknown {
    try {
      // By its own name, which differs from the installed one under an npm alias.
      return load(`${load(manifest).name}/${name}`);
    } catch (error) {
      const [cause] = String(error instanceof Error ? error.message : error).split("\n");
      throw unsupported(
        `The API of TypeScript ${version} did not load: ${cause}`,
        `Use Node 20.19, 22.12 or later, and reinstall with \`${install}\`.`,
      );
    }
  }

  const part = (name: string): unknown => getOrAdd(parts, name, () => loadPart(name));
  return {
    kind: "native",
    version,
    manifest,
    get sync() {
      return part("sync") as typeof sync;
    },
    get fs() {
      return part("fs") as typeof fs;
    },
    get ast() {
      return part("ast") as typeof ast;
    },
  };
}

export function unsupported(headline: string, fix: string): SetupError {
  return new SetupError({ name: "unsupported-toolchain", headline, fix });
}
