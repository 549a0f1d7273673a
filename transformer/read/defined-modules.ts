import type ts from "typescript";
import type { DefinedModule } from "../model/class.js";
import type { Declaration } from "../model/keys/key.js";
import { isInDeclarationFile } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import { Faults } from "./faults.js";
import { moduleOptionNames, Options } from "./options.js";
import type { Reader } from "./reader.js";
import type { Value } from "./value.js";

/** Reads calls of `defineModule` into the model. */
export class DefinedModules {
  private readonly models = new Map<Declaration, DefinedModule | undefined>();

  constructor(private readonly reader: Reader) {}

  /** The module that a `const` declares, if it declares one. */
  of(declaration: Declaration): DefinedModule | undefined {
    return getOrAdd(this.models, declaration, () => this.read(declaration));
  }

  /** The project's own. Scanning the project reads all of them. */
  all(): DefinedModule[] {
    const models = [...this.models.values()].filter((model) => model !== undefined);
    return models.filter(({ declaration }) => !isInDeclarationFile(declaration.location));
  }

  /** The argument of `defineModule`, from the source or from a library's metadata. */
  optionsOf(declaration: Declaration): Value | undefined {
    const { syntax, declarations, libraries, values } = this.reader;
    const node = declarations.nodeOf(declaration);
    if (node && !syntax.isConst(node)) return undefined;
    if (!node || node.getSourceFile().isDeclarationFile) {
      return libraries.moduleOptionsOf(declaration);
    }
    const value = values.ofDeclaration(node);
    if (value.kind !== "module" || value.declaration !== declaration) return undefined;

    const [argument] = (syntax.inner(node.initializer!) as ts.CallExpression).arguments;
    return argument ? values.of(argument) : { kind: "undefined", location: declaration.location };
  }

  private read(declaration: Declaration): DefinedModule | undefined {
    const value = this.optionsOf(declaration);
    if (!value) return undefined;
    const faults = new Faults(this.reader.report);
    const owner = `defineModule ${declaration.name}`;
    const contents = new Options(value, owner, moduleOptionNames, faults).contents("includes");
    return { declaration, contents, faulty: faults.found };
  }
}
