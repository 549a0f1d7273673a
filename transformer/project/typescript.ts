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

/**
 * A compiler for Quillon alone, where the project's own will not do. A clean install links commands
 * in the order of their packages' names, so this one leaves `tsc` to `typescript`.
 */
export const privateCompiler = {
  name: "typescript-for-quillon",
  version: "npm:typescript@^6.0.3",
};

const addPrivate = "`npx quillon init --apply`, which adds a compiler that only Quillon uses";

export interface FoundTypeScript {
  /** The path of its package.json. */
  readonly manifest: string;
  readonly version: string;
}

/**
 * The TypeScript that a file's project has, or else the one installed beside Quillon. If Quillon
 * cannot use that, it is the private compiler, where there is one.
 */
export function findTypeScript(from: string): FoundTypeScript | undefined {
  const own = findPackage("typescript", from);
  if (own && !faultOf(own)) return own;
  const forQuillon = findPackage(privateCompiler.name, from);
  return forQuillon ?? own ?? findPackage("typescript", __filename);
}

function findPackage(name: string, importer: string): FoundTypeScript | undefined {
  try {
    const load = createRequire(importer);
    const manifest = load.resolve(`${name}/package.json`);
    return { manifest, version: load(manifest).version };
  } catch {
    return undefined;
  }
}

/** The user's own compiler. Its modules are large, so each is loaded at its first use. */
export function loadTypeScript(from: string): TypeScript {
  const found = findTypeScript(from);
  if (!found) {
    throw unsupported(
      "TypeScript is not installed in this project.",
      `Run \`${install}\`, or ${addPrivate}.`,
    );
  }
  const fault = faultOf(found);
  if (fault) throw fault;
  const { manifest, version } = found;
  return parseInt(version) < 7 ? classic(manifest, version) : native(manifest, version);
}

function faultOf({ version }: FoundTypeScript): SetupError | undefined {
  const [major, minor] = version.split(".").map(Number);
  const orPrivate = `To keep this version, run ${addPrivate}.`;
  if (major < 4 || (major === 4 && minor < 9)) {
    return unsupported(
      `TypeScript ${version} is too old: Quillon needs 4.9 or later.`,
      `Upgrade with \`${install}\`.`,
    );
  }
  if (major === 7 && minor === 0) {
    return unsupported(
      `TypeScript ${version} has no stable API for tools.`,
      `Upgrade to TypeScript 7.1 or later with \`${install}\`. ${orPrivate}`,
    );
  }
  if (major >= 7 && (process.versions.bun || process.versions.deno)) {
    return unsupported(
      `The API of TypeScript ${version} starts only under Node.`,
      `Run Quillon with Node, or run ${addPrivate}.`,
    );
  }
  return undefined;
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
