import type ts from "typescript";
import { type Expression, locate, locateWhole, type Node } from "../compiler/syntax.js";
import { superOrders } from "../model/host.js";
import { getOrAdd } from "../model/maps.js";
import { valueOfAmbient } from "./ambient-values.js";
import { isMutated } from "./mutations.js";
import type { Reader } from "./reader.js";
import {
  apiNames,
  belongsToQuillon,
  componentFunctions,
  decoratorFactories,
  holds,
  isOneOf,
  type Value,
  type ValueShape,
} from "./value.js";

const unknown: ValueShape = { kind: "unknown" };
const invalid = (headline: string, fix: string): ValueShape => ({
  kind: "invalid",
  fault: { name: "invalid-declaration", headline, fix },
});

/** Works out what expressions are without running them. The API is recognised by its declarations, never by spelling. */
export class Evaluator {
  private readonly ofExpressions = new Map<Node, Value>();
  private readonly ofDeclarations = new Map<Node, ValueShape>();

  constructor(private readonly reader: Reader) {}

  of(expression: Expression): Value {
    return getOrAdd(this.ofExpressions, expression, () =>
      Object.assign({}, this.evaluate(this.reader.syntax.inner(expression)), {
        location: locateWhole(expression),
        node: expression,
      }),
    );
  }

  ofName(name: Node): ValueShape {
    const { compiler, syntax, declarations, classes } = this.reader;
    const nodes = compiler.declarationsAt(name);
    if (nodes.length === 0) return { kind: "unknown", unresolved: true };
    const node = nodes.find(
      (one) => !syntax.is(one, "InterfaceDeclaration", "TypeAliasDeclaration", "ModuleDeclaration"),
    );
    const type =
      nodes.length > 1 && syntax.is(node, "VariableDeclaration")
        ? declarations.ofType(nodes)
        : undefined;
    if (type && classes.of(type)) return { kind: "class", declaration: type };
    return node ? this.ofDeclaration(node) : unknown;
  }

  ofDeclaration(node: Node): ValueShape {
    if (!this.ofDeclarations.has(node)) {
      // Stands while it is worked out, in case it refers to itself.
      this.ofDeclarations.set(node, unknown);
      this.ofDeclarations.set(node, this.evaluateDeclaration(node));
    }
    return this.ofDeclarations.get(node)!;
  }

  private evaluateDeclaration(node: Node): ValueShape {
    const { compiler, syntax, declarations } = this.reader;
    if (syntax.isClass(node)) return { kind: "class", declaration: declarations.of(node) };
    if (syntax.is(node, "EnumMember")) {
      const value = compiler.enumValue(node);
      return value === undefined
        ? unknown
        : { kind: "constant", value, type: this.reader.types.of(compiler.typeAt(node)) };
    }
    const name = syntax.nameOf(node);
    if (name !== undefined && declarations.isQuillon(node)) {
      if (isOneOf(apiNames, name)) return { kind: "api", name };
      if (name === "Singleton" || name === "Reusable") {
        return { kind: "scope", scope: declarations.of(node) };
      }
    }
    if (syntax.is(node, "BindingElement")) return this.destructured(node);
    const isFixed =
      syntax.isConst(node) ||
      (syntax.is(node, "PropertyDeclaration") &&
        syntax.has(node, "Static") &&
        syntax.has(node, "Readonly"));
    if (isFixed && node.getSourceFile().isDeclarationFile) return valueOfAmbient(this.reader, node);
    const initializer = isFixed
      ? (node as ts.VariableDeclaration).initializer
      : syntax.is(node, "ExportAssignment")
        ? node.expression
        : undefined;
    return initializer ? this.initialized(node, initializer) : unknown;
  }

  private initialized(node: Node, initializer: Expression): ValueShape {
    const { syntax, declarations } = this.reader;
    const inner = syntax.inner(initializer);
    const callee =
      syntax.is(inner, "CallExpression") && syntax.isConst(node)
        ? this.of(inner.expression)
        : undefined;
    if (callee?.kind === "api" && callee.name === "scope") {
      return { kind: "scope", scope: declarations.of(node) };
    }
    if (callee?.kind === "api" && isOneOf(componentFunctions, callee.name)) {
      return { kind: "component", declaration: declarations.of(node) };
    }
    const value = this.of(initializer);
    const mutable =
      (value.kind === "list" || value.kind === "record") &&
      !/\bas\s+const$/.test(initializer.getText());
    if (
      !mutable ||
      holds(value, (part) => part.kind === "unknown") ||
      !isMutated(this.reader, node)
    ) {
      return value;
    }
    return {
      kind: "unknown",
      reason: `${syntax.nameOf(node)} may be changed after it is declared (as const rules that out)`,
    };
  }

  /** `const { Inject } = quillon`. */
  private destructured(element: ts.BindingElement): ValueShape {
    const { compiler, syntax } = this.reader;
    const holder = element.parent.parent;
    const name = element.propertyName ?? element.name;
    if (
      !syntax.isConst(holder) ||
      !holder.initializer ||
      !syntax.is(name, "Identifier") ||
      element.initializer ||
      element.dotDotDotToken
    ) {
      return unknown;
    }
    const source = this.of(holder.initializer);
    if (source.kind === "record") return source.fields.get(name.text) ?? unknown;
    const [node] =
      compiler.property(compiler.typeAt(holder.initializer), name.text)?.declarations ?? [];
    if (syntax.is(node, "ExportSpecifier")) return this.ofName(node.name);
    return node ? this.ofDeclaration(node) : unknown;
  }

  private evaluate(node: Expression): ValueShape {
    const { syntax, keys, types, declarations } = this.reader;
    const constant = (value: string | number): ValueShape => ({
      kind: "constant",
      value,
      type: keys.literal(value),
    });
    if (syntax.is(node, "Identifier")) {
      return node.text === "undefined" ? { kind: "undefined" } : this.ofName(node);
    }
    if (syntax.is(node, "CallExpression")) return this.call(node);
    if (syntax.is(node, "PropertyAccessExpression")) {
      return this.member(this.of(node.expression), node.name.text) ?? this.ofName(node.name);
    }
    if (syntax.is(node, "ElementAccessExpression")) return this.element(node);
    if (syntax.is(node, "StringLiteral", "NoSubstitutionTemplateLiteral")) {
      return constant(node.text);
    }
    if (syntax.is(node, "NumericLiteral")) return constant(Number(node.text));
    if (syntax.is(node, "ArrayLiteralExpression")) return this.list(node);
    if (syntax.is(node, "ObjectLiteralExpression")) return this.record(node);
    if (syntax.is(node, "ClassExpression")) {
      return { kind: "class", declaration: declarations.of(node) };
    }
    if (syntax.is(node, "PrefixUnaryExpression") && node.operator === syntax.kinds.MinusToken) {
      const operand = this.of(node.operand);
      return operand.kind === "constant" && typeof operand.value === "number"
        ? constant(-operand.value)
        : unknown;
    }
    const operands = syntax.is(node, "TemplateExpression")
      ? [
          constant(node.head.text),
          ...[...node.templateSpans].flatMap(({ expression, literal }) => [
            this.of(expression),
            constant(literal.text),
          ]),
        ]
      : syntax.is(node, "BinaryExpression") &&
        node.operatorToken.kind === syntax.kinds.PlusToken && [
          this.of(node.left),
          this.of(node.right),
        ];
    if (operands) {
      return operands.every((operand) => operand.kind === "constant")
        ? constant(operands.map(({ value }) => value).reduce(add))
        : unknown;
    }
    if (syntax.is(node, "ExpressionWithTypeArguments")) {
      const generic = this.of(node.expression);
      return generic.kind === "class"
        ? {
            ...generic,
            args: [...(node.typeArguments ?? [])].map((argument) => types.ofNode(argument)),
          }
        : unknown;
    }
    return unknown;
  }

  private member(owner: Value, name: string): ValueShape | undefined {
    if (owner.kind === "record") return owner.fields.get(name) ?? unknown;
    if (owner.kind === "list") return owner.items[Number(name)] ?? unknown;
    if (owner.kind === "hook" && name === "method") {
      return {
        kind: "constant",
        value: owner.method,
        type: this.reader.keys.literal(owner.method),
      };
    }
    return undefined;
  }

  private element(node: ts.ElementAccessExpression): ValueShape {
    const owner = this.of(node.expression);
    const index = this.of(node.argumentExpression);
    const found = index.kind === "constant" ? this.member(owner, String(index.value)) : undefined;
    if (found || !holds(owner, belongsToQuillon)) return found ?? unknown;
    return invalid(
      `${node.getText()} is only known when the program runs.`,
      "Name the scope or decorator itself.",
    );
  }

  private list(node: ts.ArrayLiteralExpression): ValueShape {
    const items = [...node.elements].flatMap((element): readonly Value[] => {
      if (!this.reader.syntax.is(element, "SpreadElement")) return [this.of(element)];
      const spread = this.of(element.expression);
      return spread.kind === "list"
        ? spread.items
        : [
            isOneOf(["unknown", "invalid"], spread.kind)
              ? spread
              : { ...unknown, location: spread.location },
          ];
    });
    return { kind: "list", items };
  }

  private record(node: ts.ObjectLiteralExpression): ValueShape {
    const { syntax } = this.reader;
    const fields = new Map<string, Value>();
    for (const property of node.properties) {
      const name = syntax.nameOf(property);
      const spread = syntax.is(property, "SpreadAssignment")
        ? this.of(property.expression)
        : undefined;
      if (spread?.kind === "record") {
        for (const [field, value] of spread.fields) fields.set(field, value);
      } else if (name === undefined) return unknown;
      else if (syntax.is(property, "PropertyAssignment")) {
        fields.set(name, this.of(property.initializer));
      } else if (syntax.is(property, "ShorthandPropertyAssignment")) {
        fields.set(name, this.of(property.name));
      } else fields.set(name, { ...unknown, location: locate(property) });
    }
    return { kind: "record", fields };
  }

  private call(node: ts.CallExpression): ValueShape {
    const { syntax } = this.reader;
    const argument = (index: number): Value =>
      node.arguments[index]
        ? this.of(node.arguments[index])
        : { kind: "undefined", location: locateWhole(node) };
    const target = syntax.inner(node.expression);
    if (syntax.is(target, "PropertyAccessExpression") && target.name.text === "of") {
      const owner = this.of(target.expression);
      if (owner.kind === "scope" || owner.kind === "invalid") return scoped(owner, argument(0));
    }
    const callee = this.of(node.expression);
    if (callee.kind === "api" && callee.name === "On") return hook(argument(0), argument(1));
    if (callee.kind === "api" && isOneOf(decoratorFactories, callee.name)) {
      return { kind: "applied", name: callee.name, argument: argument(0) };
    }
    return belongsToQuillon(callee)
      ? { kind: "invalid", fault: callee.kind === "invalid" ? callee.fault : undefined }
      : unknown;
  }
}

function add(a: string | number, b: string | number): string | number {
  return typeof a === "number" && typeof b === "number" ? a + b : `${a}${b}`;
}

function scoped(scope: Value, target: Value): ValueShape {
  if (scope.kind !== "scope") return scope;
  return target.kind === "class" && !target.scope
    ? { ...target, scope: scope.scope }
    : { kind: "unknown", reason: `${scope.scope.name}.of takes a class, by its name` };
}

function hook(method: Value, options: Value): ValueShape {
  if (method.kind !== "constant" || typeof method.value !== "string") {
    return invalid(
      "On needs a method name that is known at compile time.",
      'Pass a string constant, as in On("onCreate").',
    );
  }
  const given =
    options.kind === "record" && options.fields.size === 1
      ? options.fields.get("super")
      : undefined;
  const order =
    options.kind === "undefined" ? "first" : given?.kind === "constant" ? String(given.value) : "";
  if (isOneOf(superOrders, order)) return { kind: "hook", method: method.value, order };
  return invalid(
    "On needs options that are known at compile time.",
    `Write { super: ${superOrders.map((one) => `"${one}"`).join(" | ")} }.`,
  );
}
