import type { Compiler } from "../compiler/compiler.js";
import type { SourceFile, Syntax } from "../compiler/syntax.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { Keys } from "../model/keys/keys.js";
import { compareText } from "../model/maps.js";
import { hasWiringName, isGeneratedWiring } from "../model/wiring-file.js";
import { Classes } from "./classes.js";
import { Components } from "./components.js";
import { Declarations } from "./declarations.js";
import { DefinedModules } from "./defined-modules.js";
import { Evaluator } from "./evaluate.js";
import { Packages } from "./imports/packages.js";
import type { Libraries } from "./libraries.js";
import { Instantiations } from "./types/instantiations.js";
import { ProgramFacts } from "./types/type-facts.js";
import { TypeKeys } from "./types/type-keys.js";

function isWiring(file: SourceFile): boolean {
  return hasWiringName(file.fileName) && isGeneratedWiring(file.fileName, file.text);
}

/** The state of reading one program. Its parts call each other through it, and keep what they read. */
export class Reader {
  readonly syntax: Syntax;
  /** In the order of their names, so that nothing depends on the order in which the compiler met them. */
  readonly sources: readonly SourceFile[];
  readonly packages: Packages;
  readonly declarations = new Declarations(this);
  readonly types = new TypeKeys(this);
  readonly instantiations = new Instantiations(this);
  readonly facts = new ProgramFacts(this);
  readonly keys = new Keys(this.facts);
  readonly values = new Evaluator(this);
  readonly classes = new Classes(this);
  readonly components = new Components(this);
  readonly definedModules = new DefinedModules(this);
  readonly libraries: Libraries;

  constructor(
    readonly compiler: Compiler,
    readonly report: Report,
    openLibraries: (reader: Reader) => Libraries,
  ) {
    this.syntax = compiler.syntax;
    this.libraries = openLibraries(this);
    this.packages = new Packages(compiler.disk);
    const written = compiler.sources().filter((file) => !isWiring(file));
    this.sources = written.sort((a, b) => compareText(a.fileName, b.fileName));
  }
}
