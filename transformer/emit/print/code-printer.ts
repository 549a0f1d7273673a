// Prints the plan's expressions and statements. They read the same in JavaScript and TypeScript;
// a subclass says how outside things are named, and may add types.
import type {
  Expression,
  FunctionPlan,
  Parameter,
  Pattern,
  Property,
  Statement,
} from "../plan/code.js";
import { block, type Doc, followed, group, indent, join, list, mark, spaceOrBreak } from "./doc.js";
import { accessor, memberName, quote } from "./text.js";

type Of<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

/** An expression that names something outside the generated classes. */
export type OutsideName = Of<"declaration" | "global" | "runtime" | "helper" | "load">;

/** How tightly an expression binds. One that binds less than its place needs gets parentheses. */
const binds = { assignment: 0, "||": 1, "&&": 2, comparison: 3, unary: 4, member: 5 };

export abstract class CodePrinter {
  protected abstract outsideName(name: OutsideName): Doc;

  protected parameter({ name, isRest }: Parameter): Doc {
    return isRest ? `...${name}` : name;
  }

  /** The parameters in their parentheses. */
  protected signature({ parameters }: FunctionPlan): Doc {
    const printed = parameters.map((parameter) => this.parameter(parameter));
    return list("(", printed, ")");
  }

  protected block(statements: readonly Statement[]): Doc {
    return block(statements.map((statement) => this.statement(statement)));
  }

  protected statement(statement: Statement): Doc {
    switch (statement.kind) {
      case "expression":
        return [this.expression(statement.value), ";"];
      case "throw":
        return ["throw ", this.expression(statement.value), ";"];
      case "return":
        return statement.value ? ["return ", this.expression(statement.value), ";"] : "return;";
      case "const":
        return ["const ", pattern(statement.pattern), " = ", this.expression(statement.value), ";"];
      case "if": {
        const head = ["if (", this.expression(statement.test), ")"];
        if (statement.body.length !== 1) return [head, " ", this.block(statement.body)];
        return group(head, indent(spaceOrBreak, this.statement(statement.body[0])));
      }
      case "try":
        return ["try ", this.block(statement.body), " finally ", this.block(statement.finalizer)];
    }
  }

  protected expression(node: Expression): Doc {
    switch (node.kind) {
      case "this":
      case "super":
        return node.kind;
      case "literal":
        return typeof node.value === "string" ? quote(node.value) : String(node.value);
      case "name":
        return node.name;
      case "declaration":
      case "global":
      case "runtime":
      case "helper":
      case "load":
        return this.outsideName(node);
      case "moved":
        return ["(", mark, ")"];
      case "member":
        return followed(
          this.operand(node.object, binds.member),
          (node.isOptional ? "?" : "") + accessor(node.name),
        );
      case "private-member":
        return [this.operand(node.object, binds.member), ".", node.name];
      case "symbol-member": {
        const symbols = this.outsideName({ kind: "global", name: "Symbol" });
        return [this.expression(node.object), "?.[", symbols, `.${node.symbol}]`];
      }
      case "field": {
        const { name, slot } = node.field;
        const access = slot ? `.${slot.array.name}[${slot.index}]` : `.${name}`;
        return followed(this.expression(node.object), access);
      }
      case "element":
        return [this.operand(node.array, binds.member), `[${node.index}]`];
      case "call":
        return followed(this.operand(node.callee, binds.member), this.arguments(node.args));
      case "optional-call":
        return [this.operand(node.callee, binds.member), "?.", this.arguments(node.args)];
      case "new":
        return ["new ", this.expression(node.callee), this.arguments(node.args)];
      case "array":
        return list("[", this.expressions(node.elements), "]");
      case "object":
        return list(
          "{",
          node.properties.map((each) => this.property(each)),
          "}",
          " ",
        );
      case "spread":
        return ["...", this.expression(node.operand)];
      case "await":
      case "void":
        return [node.kind, " ", this.operand(node.operand, binds.unary)];
      case "not":
        return ["!", this.operand(node.operand, binds.unary)];
      case "binary":
        return this.binary(node);
      case "assign":
        return [this.expression(node.target), ` ${node.operator} `, this.expression(node.value)];
      case "conditional":
        return this.conditional(node);
      case "arrow":
        return this.arrow(node);
    }
  }

  protected operand(node: Expression, needed: number): Doc {
    const printed = this.expression(node);
    return bindingOf(node) < needed ? ["(", printed, ")"] : printed;
  }

  private expressions(nodes: readonly Expression[]): Doc[] {
    return nodes.map((node) => this.expression(node));
  }

  /** A callback that comes last, after short arguments, starts on the line of the call. */
  protected arguments(args: readonly Expression[]): Doc {
    if (args.length === 0) return "()";
    const printed = this.expressions(args);
    const last = args.at(-1);
    const isShort = ({ kind }: Expression): boolean => ["this", "name", "literal"].includes(kind);
    const hugsCallback = last?.kind === "arrow" && args.slice(0, -1).every(isShort);
    return hugsCallback ? ["(", join(printed, ", "), ")"] : list("(", printed, ")");
  }

  protected property({ name, value }: Property): Doc {
    if (value.kind === "name" && value.name === name) return name;
    // Written plainly, this name would set the object's prototype.
    const key = name === "__proto__" ? `[${quote(name)}]` : memberName(name);
    return [key, ": ", this.expression(value)];
  }

  private binary(node: Of<"binary">): Doc {
    const operands = node.operands.map((each) => this.operand(each, bindingOf(node) + 1));
    if (bindingOf(node) === binds.comparison) return join(operands, ` ${node.operator} `);
    const [first, ...rest] = operands;
    return group(first, indent(rest.map((each) => [` ${node.operator}`, spaceOrBreak, each])));
  }

  private conditional({ test, whenTrue, whenFalse }: Of<"conditional">): Doc {
    const part = (node: Expression): Doc => this.operand(node, binds["||"]);
    const branches = indent(
      spaceOrBreak,
      "? ",
      part(whenTrue),
      spaceOrBreak,
      ": ",
      part(whenFalse),
    );
    return group(part(test), branches);
  }

  protected arrow(node: FunctionPlan): Doc {
    const head = [node.isAsync ? "async " : "", this.signature(node), " =>"];
    const [only] = node.body;
    const result = node.body.length === 1 && only.kind === "return" ? only.value : undefined;
    if (!result) return [head, " ", this.block(node.body)];
    const printed = this.expression(result);
    if (result.kind === "object") return [head, " (", printed, ")"];
    return [head, group(indent(spaceOrBreak, printed))];
  }
}

function pattern(declared: Pattern): Doc {
  return typeof declared === "string" ? declared : list("[", declared.map(pattern), "]");
}

function bindingOf(node: Expression): number {
  if (node.kind === "binary") {
    const { operator } = node;
    return operator === "||" || operator === "&&" ? binds[operator] : binds.comparison;
  }
  const { kind } = node;
  if (kind === "assign" || kind === "conditional" || kind === "arrow") return binds.assignment;
  return "operand" in node ? binds.unary : binds.member;
}
