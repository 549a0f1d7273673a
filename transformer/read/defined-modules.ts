import type ts from "typescript";
import type { DefinedModule } from "../model/class.js";
import type { Declaration } from "../model/keys/key.js";
import { getOrAdd } from "../model/maps.js";
import { Faults } from "./faults.js";
import { moduleOptionNames, Options } from "./options.js";
import type { Reader } from "./reader.js";

/** Reads calls of `defineModule` into the model. */
export class DefinedModules {
  private readonly models = new Map<Declaration, DefinedModule | undefined>();

  constructor(private readonly reader: Reader) {}

  /** The module that a `const` declares, if it declares one. */
  of(declaration: Declaration): DefinedModule | undefined {
    return getOrAdd(this.models, declaration, () => this.read(declaration));
  }

  /** Those that have been read. Scanning the project reads all of its own. */
  all(): DefinedModule[] {
    return [...this.models.values()].filter((model) => model !== undefined);
  }

  private read(declaration: Declaration): DefinedModule | undefined {
    const { syntax, declarations, values, report } = this.reader;
    const node = declarations.nodeOf(declaration);
    if (!syntax.isConst(node) || !node.initializer) return undefined;
    const value = values.ofDeclaration(node);
    if (value.kind !== "module" || value.declaration !== declaration) return undefined;

    const [argument] = (syntax.inner(node.initializer) as ts.CallExpression).arguments;
    const faults = new Faults(report);
    const owner = `defineModule ${declaration.name}`;
    const options = new Options(argument && values.of(argument), owner, moduleOptionNames, faults);
    const contents = options.contents("includes");
    return { declaration, contents, faulty: faults.found };
  }
}
