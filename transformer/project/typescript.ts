import { createRequire } from "node:module";
import type ts from "typescript";
import type * as ast from "typescript-7/ast";
import type * as fs from "typescript-7/fs";
import type * as sync from "typescript-7/sync";
import { SetupError } from "./setup-error.js";

export interface ClassicTypeScript {
  readonly kind: "classic";
  readonly version: string;
  readonly ts: typeof ts;
}

export interface NativeTypeScript {
  readonly kind: "native";
  readonly version: string;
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
  const load = createRequire(manifest);
  if (major < 7) {
    let loaded: typeof ts | undefined;
    return {
      kind: "classic",
      version,
      get ts() {
        return (loaded ??= load("./") as typeof ts);
      },
    };
  }
  // By its own name, which differs from the installed one under an npm alias.
  const part = <Module>(name: string): Module => {
    try {
      return load(`${load(manifest).name}/${name}`);
    } catch (error) {
      const cause = String(error instanceof Error ? error.message : error).split("\n")[0];
      throw unsupported(
        `The API of TypeScript ${version} did not load: ${cause}`,
        `Use Node 20.19, 22.12 or later, and reinstall with \`${install}\`.`,
      );
    }
  };
  return {
    kind: "native",
    version,
    sync: part("sync"),
    fs: part("fs"),
    get ast() {
      return part<typeof ast>("ast");
    },
  };
}

export function unsupported(headline: string, fix: string): SetupError {
  return new SetupError({ name: "unsupported-toolchain", headline, fix });
}
