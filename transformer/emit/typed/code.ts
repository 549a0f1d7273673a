// Prints the plan's statements and expressions so that the compiler accepts them with no cast.
import type { Edge } from "../../graph/graph.js";
import { type Declaration, isKnown, type Key } from "../../model/keys/key.js";
import { array, nothing } from "../plan/build.js";
import type { Expression, FunctionPlan, Parameter, Statement } from "../plan/code.js";
import { CodePrinter, type OutsideName } from "../print/code-printer.js";
import { block, type Doc, endOfList, group, indent, list, spaceOrBreak } from "../print/doc.js";
import { accessor, memberName, quote } from "../print/text.js";
import { fromRuntime, type NamedImports } from "./imports.js";
import { renameLocal, usesLocal } from "./locals.js";
import type { MemberAccess, TypedProgram } from "./program.js";
import type { TypePrinter } from "./types.js";

type Of<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

/** The constant that an inject method tests. No parameter or constant of the plan starts with `$`. */
const testedObject = "$object";

/** What the code of one class needs to know of the rest. */
export interface Surroundings {
  /** The names of the providers and disposers that are private or protected. */
  readonly hiddenMethods: ReadonlySet<string>;
  /** How the class names the declarations that its file does not import. */
  readonly borrowed: ReadonlyMap<Declaration, Expression>;
  chunkSpecifier(className: string): string;
}

export class TypedCodePrinter extends CodePrinter {
  constructor(
    protected readonly program: TypedProgram,
    protected readonly imports: NamedImports,
    protected readonly types: TypePrinter,
    private readonly surroundings: Surroundings,
  ) {
    super();
  }

  protected outsideName(node: OutsideName): Doc {
    switch (node.kind) {
      case "declaration": {
        const borrowed = this.surroundings.borrowed.get(node.declaration);
        const name = borrowed
          ? this.borrowedName(borrowed)
          : this.imports.nameOf(this.program.valueOf(node.declaration), "value");
        return [name, this.types.typeArguments(node.key?.args ?? node.typeArguments)];
      }
      case "global":
        return node.name + this.types.typeArguments(collectionArguments(node.key));
      case "runtime":
      case "helper":
        return this.imports.nameOf(fromRuntime(node.name), "value");
      case "load": {
        const specifier = quote(this.surroundings.chunkSpecifier(node.className));
        return [
          `import(${specifier}).then`,
          list("(", [`(chunk) => chunk.${node.className}`], ")"),
        ];
      }
    }
  }

  protected override parameter({ name, type, isRest, isOptional }: Parameter): Doc {
    const declared = isRest ? `...${name}` : name;
    if (!type) return declared;
    return this.types.labelled(declared, type, isOptional);
  }

  /** A parameter with a default may come before a required one, where it takes no question mark. */
  protected override signature(plan: FunctionPlan): Doc {
    const lastRequired = plan.parameters.findLastIndex(({ isOptional }) => !isOptional);
    const parameters = plan.parameters.map((parameter, index) => {
      if (!parameter.isOptional || index > lastRequired || !parameter.type) {
        return this.parameter(parameter);
      }
      return `${parameter.name}: ${this.types.orUndefined(parameter.type)}`;
    });
    const isShort = plan.parameters.length === 1 && !plan.parameters[0].type;
    if (isShort) return ["(", parameters, ")"];
    return [plan.isGeneric ? "<T>" : "", list("(", parameters, ")")];
  }

  /** A lone array or object opens on the line of the call, and so does a callback that comes last. */
  protected override arguments(args: readonly Expression[]): Doc {
    const last = args.at(-1);
    if (args.length === 1 && (last?.kind === "array" || last?.kind === "object")) {
      return ["(", this.expression(last), ")"];
    }
    const [only] = last?.kind === "arrow" && last.body.length === 1 ? last.body : [];
    const result = only?.kind === "return" ? only.value : undefined;
    const leading = args.slice(0, -1);
    const areShort = leading.every(({ kind }) => ["this", "name", "literal"].includes(kind));
    if (last?.kind !== "arrow" || !result || result.kind === "object" || !areShort) {
      return super.arguments(args);
    }
    const head = [
      last.isAsync ? "async " : "",
      this.signature(withoutUnusedParameters(last)),
      " =>",
    ];
    const body = group(indent(spaceOrBreak, this.expression(result)), endOfList());
    return ["(", leading.map((argument) => [this.expression(argument), ", "]), head, body, ")"];
  }

  protected override arrow(node: FunctionPlan): Doc {
    return super.arrow(withoutUnusedParameters(node));
  }

  /**
   * Where two classes have the same members, the compiler takes an object that is not the first
   * for `never`, and refuses the second `instanceof`. So several tests are made on an `object`.
   */
  protected override block(statements: readonly Statement[]): Doc {
    const tested = statements.flatMap((statement) => testedName(statement) ?? []);
    if (tested.length < 2) return super.block(statements);
    const renamed = statements.map((statement) =>
      testedName(statement) ? renameLocal(statement, tested[0], testedObject) : statement,
    );
    const widened = `const ${testedObject}: object = ${tested[0]};`;
    return block([widened, ...renamed.map((statement) => this.statement(statement))]);
  }

  /** An `if` always has braces, so that a lint rule's fix never changes the file. */
  protected override statement(statement: Statement): Doc {
    if (statement.kind === "const" && statement.type && typeof statement.pattern === "string") {
      const declared = this.types.labelled(statement.pattern, statement.type);
      return ["const ", declared, " = ", this.expression(statement.value), ";"];
    }
    if (statement.kind !== "if") return super.statement(statement);
    return ["if (", this.expression(statement.test), ") ", this.block(statement.body)];
  }

  protected override expression(node: Expression): Doc {
    if (node.kind === "literal" && node.key?.kind === "member") {
      const owner = this.outsideName({ kind: "declaration", declaration: node.key.owner });
      return [owner, accessor(node.key.name)];
    }
    if (node.kind === "literal" && typeof node.value === "string") return readable(node.value);
    if (node.kind === "new" && node.callee.kind === "declaration") {
      this.program.checkConstructor(node.callee.declaration);
    }
    if (node.kind === "member" && this.isHidden(node)) {
      // The compiler allows brackets on a private member, and still checks its type.
      return [this.expression(node.object), `[${quote(node.name)}]`];
    }
    const access = node.kind === "assign" ? this.accessOf(node.target) : undefined;
    if (node.kind === "assign" && (access?.isReadonly || access?.isUntyped)) {
      return this.indirectAssignment(node.target as Of<"member">, node.value, access);
    }
    if (node.kind === "call" && this.accessOf(node.callee)?.isUntyped) {
      const { object, name } = node.callee as Of<"member">;
      const target = this.expression(object);
      const method = ["Reflect.get(", target, `, ${quote(name)})`];
      return ["Reflect.apply", list("(", [method, target, this.expression(array(node.args))], ")")];
    }
    if (node.kind === "object" && node.edges) return this.objectArgument(node, node.edges);
    if (node.kind === "conditional" && node.whenTrue.kind === "array") return this.boxOrRun(node);
    return super.expression(node);
  }

  private borrowedName(borrowed: Expression): Doc {
    const printed = this.expression(borrowed);
    return borrowed.kind === "binary" ? ["(", printed, ")"] : printed;
  }

  private accessOf(node: Expression): MemberAccess | undefined {
    if (node.kind !== "member" || !node.injected) return undefined;
    return this.program.accessOf(node.injected.into.declaration, node.name, false);
  }

  private isHidden(node: Of<"member">): boolean {
    return this.accessOf(node)?.isHidden ?? this.surroundings.hiddenMethods.has(node.name);
  }

  /** `Object.assign` may set a readonly field, and `satisfies` checks the value as `=` would. */
  private indirectAssignment(
    { object, name }: Of<"member">,
    value: Expression,
    { isUntyped }: MemberAccess,
  ): Doc {
    const target = this.expression(object);
    const printed = this.expression(value);
    const operand = value.kind === "arrow" ? ["(", printed, ")"] : printed;
    const type = [" satisfies (typeof ", target, `)[${quote(name)}]`];
    const checked = isUntyped ? printed : [operand, type];
    const key = propertyName(name);
    return ["Object.assign(", target, ", ", list("{", [[key, ": ", checked]], "}", " "), ")"];
  }

  /**
   * In `{ retries = 3 }: { retries: number }`, the type demands what the pattern can do without.
   * Nor does `name?: T` take `undefined` under `exactOptionalPropertyTypes`.
   */
  private objectArgument({ properties }: Of<"object">, edges: readonly Edge[]): Doc {
    const { program } = this;
    const printed = edges.flatMap(({ request, target, wrappers }) => {
      const { name, optional } = request;
      const given = properties.find((property) => property.name === name);
      const mayBeUndefined = !given || (target?.binding.nullable && wrappers.length === 0);
      const isRequired = optional && mayBeUndefined && program.isRequiredProperty(request);
      if (!given && !isRequired) return [];
      const isRefused = isRequired || (optional && mayBeUndefined && program.hasExactOptionals);
      const property = given ?? { name, value: nothing };
      if (!isRefused) return [this.property(property)];
      return [[propertyName(name), ": ", this.allowUndefined(this.expression(property.value))]];
    });
    return list("{", printed, "}", " ");
  }

  /** Unlike `!`, this hides only `undefined` from the compiler, which still refuses `null`. */
  protected allowUndefined(value: Doc): Doc {
    const name = this.imports.nameOf(fromRuntime("allowUndefined"), "value");
    return [name, "(", value, ")"];
  }

  /** Without a context, `[value]` would be an array of any length. */
  private boxOrRun(node: Of<"conditional">): Doc {
    const box = ["(", this.expression(node.whenTrue), " satisfies [unknown])"];
    const branches = [spaceOrBreak, "? ", box, spaceOrBreak, ": ", this.expression(node.whenFalse)];
    return group(this.expression(node.test), indent(branches));
  }
}

export function withoutUnusedParameters<Plan extends FunctionPlan>(plan: Plan): Plan {
  const last = plan.parameters.findLastIndex(({ name }) => usesLocal(plan.body, name));
  return { ...plan, parameters: plan.parameters.slice(0, last + 1) };
}

/** Written plainly, `__proto__` would set the object's prototype. */
function propertyName(name: string): string {
  return name === "__proto__" ? `[${quote(name)}]` : memberName(name);
}

/** The `target` of `if (target instanceof Screen)`. */
function testedName(statement: Statement): string | undefined {
  const test = statement.kind === "if" ? statement.test : undefined;
  if (test?.kind !== "binary" || test.operator !== "instanceof") return undefined;
  const [tested] = test.operands;
  return tested.kind === "name" ? tested.name : undefined;
}

/** `'Named<"smtp", string>'` reads better than the same with backslashes. */
function readable(text: string): string {
  const quoted = quote(text);
  const takesSingleQuotes = text.includes('"') && !/['\\]/.test(text);
  return takesSingleQuotes ? `'${quoted.slice(1, -1).replaceAll('\\"', '"')}'` : quoted;
}

function collectionArguments(key: Key | undefined): readonly Key[] {
  if (key?.kind === "named") return collectionArguments(key.of);
  return key && isKnown(key, "Set", "ReadonlySet", "Map", "ReadonlyMap") ? key.args : [];
}
