import path from "node:path";
import type { PackageImport } from "../shared/package-imports.js";
import type { Workspace } from "../shared/workspace.js";
import { fileOfResource } from "./module-ids.js";
import type { Compiler, ModuleFactory } from "./webpack-types.js";

/** Has the workspace follow the compiler's resolver before any module is built or taken from a cache. */
export function followResolver({ hooks }: Compiler, workspace: Workspace): void {
  hooks.normalModuleFactory.tap("quillon", (factory) => {
    factory.hooks.afterResolve.tapPromise("quillon", async ({ createData }) => {
      const file = fileOfResource(createData?.resource ?? "");
      if (file) await workspace.followResolver(file, (imported) => resolve(factory, imported));
    });
  });
}

function resolve(
  factory: ModuleFactory,
  { specifier, importer }: PackageImport,
): Promise<string | undefined> {
  return new Promise((answer) => {
    const resolver = factory.getResolver("normal", { dependencyType: "esm" });
    resolver.resolve({}, path.dirname(importer), specifier, {}, (_error, found) =>
      answer(found ? fileOfResource(found) : undefined),
    );
  });
}
