// Prints plans as JavaScript, for one file.
import type { Declaration } from "../../model/keys/key.js";
import {
  type ClassPlan,
  type Expression,
  type HelperName,
  type Member,
  type Method,
  mostProperties,
  type Statement,
  type Uses,
} from "../plan/code.js";
import { CodePrinter, type OutsideName } from "./code-printer.js";
import {
  block,
  type Doc,
  join,
  layOut,
  layOutMember,
  newLine,
  type Printed,
  type Style,
} from "./doc.js";
import type { Imports } from "./imports.js";
import { memberName } from "./text.js";

/** The compilers indent by four spaces, and classes go into their output as they are printed here. */
const style: Style = { width: 100, indentation: "    " };

const callSuper: Statement = {
  kind: "expression",
  value: { kind: "call", callee: { kind: "super" }, args: [] },
};

/** The names that depend on where the code stands. */
export interface Naming {
  declaration(declaration: Declaration): string;
  /** The function that loads a lazy subcomponent's class. */
  loader?(className: string): string;
}

export class JavaScriptPrinter extends CodePrinter {
  constructor(
    private readonly imports: Imports,
    private readonly naming: Naming,
  ) {
    super();
  }

  printExpression(expression: Expression): string {
    return layOut(this.expression(expression), style).text;
  }

  printClasses(classes: readonly ClassPlan[]): string {
    for (const { uses } of classes) this.import(uses);
    const declarations = classes.flatMap((plan) => this.classWithBases(plan));
    return declarations.map((doc) => layOut(doc, style).text).join("\n");
  }

  printMembers(members: readonly Member[], uses: Uses): Printed {
    this.import(uses);
    const printed = members.map((member) => this.member(member));
    return layOut(join(printed, newLine), style);
  }

  /** The helper functions that the code so far calls. */
  printHelpers(): string[] {
    return [...this.imports.helpers].map(
      ([helper, name]) => layOut(this.helper(helper, name), style).text,
    );
  }

  protected outsideName(node: OutsideName): Doc {
    switch (node.kind) {
      case "declaration":
        return this.naming.declaration(node.declaration);
      case "global":
        return this.imports.global(node.name);
      case "runtime":
        return this.imports.runtime(node.name);
      case "helper":
        return this.imports.helper(node.name);
      case "load":
        return `${this.naming.loader!(node.className)}()`;
    }
  }

  /** Modules load in the order of their imports, which therefore follows the plan and not the layout. */
  private import({ declarations, runtime }: Uses): void {
    for (const name of runtime) this.imports.runtime(name);
    for (const declaration of declarations) this.naming.declaration(declaration);
  }

  /** Each base class takes a full share of the last methods. */
  private classWithBases({ name, members, methods, baseNames }: ClassPlan): Doc[] {
    const declarations: Doc[] = [];
    const remaining = [...methods];
    let heritage = "";
    for (const baseName of baseNames) {
      declarations.push(this.class(baseName + heritage, remaining.splice(-mostProperties)));
      heritage = ` extends ${baseName}`;
    }
    const own = members.map((member) =>
      heritage && member.kind === "constructor"
        ? { ...member, body: [callSuper, ...member.body] }
        : member,
    );
    return [...declarations, this.class(name + heritage, [...own, ...remaining])];
  }

  private class(head: string, members: readonly Member[]): Doc {
    return [
      `class ${head} `,
      block(members.map((member) => layOutMember(this.member(member), style))),
    ];
  }

  private member(member: Member): Doc {
    const modifier = member.isStatic ? "static " : "";
    switch (member.kind) {
      case "initializer":
        return [modifier, member.name, " = ", this.expression(member.value), ";"];
      case "getter":
        return [modifier, "get ", this.method(member)];
      case "method":
      case "constructor":
        return [modifier, member.isAsync ? "async " : "", this.method(member)];
    }
  }

  private method(method: Method): Doc {
    const { name } = method;
    const key =
      typeof name === "string"
        ? memberName(name)
        : `[${this.imports.global("Symbol")}.${name.symbol}]`;
    return [key, this.signature(method), " ", this.block(method.body)];
  }

  private helper(helper: HelperName, name: string): Doc {
    switch (helper) {
      case "once":
        return [`function ${name}(component, name, make) `, block(this.onceBody())];
    }
  }

  /** Runs `make`, unless the component is in the middle of making that same binding. */
  private onceBody(): Doc[] {
    const error = this.imports.global("Error");
    const refusal = `if (step.name === name) throw new ${error}(name + " needs itself");`;
    return [
      "const outer = component.$making;",
      ["for (let step = outer; step; step = step.outer) ", block([refusal])],
      "component.$making = { name, outer };",
      [
        "try ",
        block(["return make(component);"]),
        " finally ",
        block(["component.$making = outer;"]),
      ],
    ];
  }
}
