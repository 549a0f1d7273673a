import type ts from "typescript";
import { locateWhole } from "../compiler/locations.js";
import type { Expression, Node } from "../compiler/syntax.js";
import { extended, getOrAdd } from "../model/maps.js";
import { valueOfAmbient } from "./ambient-values.js";
import { evaluateExpression } from "./evaluate-expression.js";
import { isExportedProperty } from "./imports/commonjs.js";
import { isMutated } from "./mutations.js";
import type { Reader } from "./reader.js";
import {
  apiNames,
  componentFunctions,
  holds,
  isOneOf,
  unknown,
  type Value,
  type ValueShape,
} from "./value.js";

/**
 * Static evaluation: works out the values of expressions without running them.
 *
 * The invariant is that a result is either the value that the running program would have, or
 * `unknown`. So a name is followed only to a declaration that cannot be assigned to, and an array
 * or object only while nothing changes it in place. The API is recognised by its declarations and
 * never by its spelling, so a renamed import works and a user's own `Inject` is left alone.
 *
 *     const shared = [Clock, Singleton.of(Db)];
 *     component<App>({ classes: [...shared, pick()] });
 *
 * Here `classes` is a list of three: the class Clock, the class Db with the scope Singleton, and
 * `unknown`. Evaluation reports nothing. The code that needs a class there reports the third.
 *
 * This class follows names and caches results. `evaluate-expression.ts` has the rest of the syntax.
 */
export class Evaluator {
  private readonly ofExpressions = new Map<Node, Value>();
  private readonly ofDeclarations = new Map<Node, ValueShape>();

  constructor(private readonly reader: Reader) {}

  /** The value of an expression. Its location is that of this use, not of what the use names. */
  of(expression: Expression): Value {
    return getOrAdd(this.ofExpressions, expression, () => {
      const shape = evaluateExpression(this.reader, this.reader.syntax.inner(expression));
      return extended(shape, { location: locateWhole(expression), node: expression });
    });
  }

  /** The value that a name refers to, through any imports and re-exports. */
  ofName(name: Node): ValueShape {
    const { compiler, syntax, declarations, classes } = this.reader;
    const nodes = compiler.declarationsAt(name);
    if (nodes.length === 0) return { kind: "unknown", unresolved: true };

    const valueNode = nodes.find(
      (node) =>
        !syntax.is(node, "InterfaceDeclaration", "TypeAliasDeclaration", "ModuleDeclaration"),
    );
    if (!valueNode) return unknown;

    // A variable and a type of one name can make a class between them, as the built-in Map does.
    if (nodes.length > 1 && syntax.is(valueNode, "VariableDeclaration")) {
      const type = declarations.ofType(nodes);
      if (type && classes.of(type)) return { kind: "class", declaration: type };
    }
    return this.ofDeclaration(valueNode);
  }

  ofDeclaration(node: Node): ValueShape {
    const cached = this.ofDeclarations.get(node);
    if (cached) return cached;

    // A declaration that refers to itself finds this placeholder, which ends the recursion.
    this.ofDeclarations.set(node, unknown);
    const value = this.evaluateDeclaration(node);
    this.ofDeclarations.set(node, value);
    return value;
  }

  private evaluateDeclaration(node: Node): ValueShape {
    const { syntax, declarations } = this.reader;
    if (syntax.isClass(node)) return { kind: "class", declaration: declarations.of(node) };
    if (syntax.is(node, "EnumMember")) return this.evaluateEnumMember(node);

    const apiValue = this.evaluateApiExport(node);
    if (apiValue) return apiValue;

    if (syntax.is(node, "BindingElement")) return this.evaluateDestructured(node);
    if (syntax.is(node, "ExportAssignment")) return this.evaluateInitializer(node, node.expression);
    // To TypeScript 7, an import from `module.exports = { Pool }` names the property.
    if (isExportedProperty(syntax, node)) {
      return syntax.is(node, "PropertyAssignment")
        ? this.of(node.initializer)
        : this.ofName(node.name);
    }
    if (syntax.is(node, "FunctionDeclaration")) return { kind: "unknown", named: { node } };
    if (!this.isConstant(node)) return unknown;

    const value = this.evaluateConstant(node);
    if (value.kind !== "unknown" || !syntax.isConst(node)) return value;
    // `const open = connect` is that same function. Any other const is a name of its own.
    const { type, initializer } = node;
    const isAlias = !type && syntax.is(initializer, "Identifier", "PropertyAccessExpression");
    return isAlias && value.named ? value : { ...value, named: { node } };
  }

  private evaluateConstant(node: ts.VariableDeclaration | ts.PropertyDeclaration): ValueShape {
    if (node.getSourceFile().isDeclarationFile) return valueOfAmbient(this.reader, node);
    return node.initializer ? this.evaluateInitializer(node, node.initializer) : unknown;
  }

  /** Whether a declaration is a `const` or a `static readonly` field. */
  private isConstant(node: Node): node is ts.VariableDeclaration | ts.PropertyDeclaration {
    const { syntax } = this.reader;
    if (syntax.is(node, "PropertyDeclaration")) {
      return syntax.has(node, "Static") && syntax.has(node, "Readonly");
    }
    return syntax.isConst(node);
  }

  private evaluateEnumMember(node: ts.EnumMember): ValueShape {
    const { compiler, types } = this.reader;
    const value = compiler.enumValue(node);
    if (value === undefined) return unknown;
    return { kind: "constant", value, type: types.of(compiler.typeAt(node)) };
  }

  /** The value of a function, decorator or built-in scope that Quillon itself declares. */
  private evaluateApiExport(node: Node): ValueShape | undefined {
    const { syntax, declarations } = this.reader;
    const name = syntax.nameOf(node);
    if (name === undefined || !declarations.isQuillon(node)) return undefined;
    if (isOneOf(apiNames, name)) return { kind: "api", name };
    if (name === "Singleton" || name === "Reusable") {
      return { kind: "scope", scope: declarations.of(node) };
    }
    return undefined;
  }

  private evaluateInitializer(declaration: Node, initializer: Expression): ValueShape {
    const { syntax } = this.reader;
    const declared = this.evaluateDeclaringCall(declaration, initializer);
    if (declared) return declared;

    const value = this.of(initializer);
    const isCollection = value.kind === "list" || value.kind === "record";
    const isReadonly = /\bas\s+const$/.test(initializer.getText());
    if (!isCollection || isReadonly) return value;

    // The search for changes reads the whole project, so skip it for a value that is partly unknown.
    if (holds(value, (part) => part.kind === "unknown")) return value;
    if (!isMutated(this.reader, declaration)) return value;

    const name = syntax.nameOf(declaration);
    return {
      kind: "unknown",
      reason: `${name} may be changed after it is declared (as const rules that out)`,
    };
  }

  /** A scope, a component or a defined module is identified by its `const`, as in `const PerRequest = scope()`. */
  private evaluateDeclaringCall(node: Node, initializer: Expression): ValueShape | undefined {
    const { syntax, declarations } = this.reader;
    const call = syntax.inner(initializer);
    if (!syntax.is(call, "CallExpression") || !syntax.isConst(node)) return undefined;

    const callee = this.of(call.expression);
    if (callee.kind !== "api") return undefined;
    if (callee.name === "scope") return { kind: "scope", scope: declarations.of(node) };
    if (callee.name === "defineModule") {
      return { kind: "module", declaration: declarations.of(node) };
    }
    if (isOneOf(componentFunctions, callee.name)) {
      return { kind: "component", declaration: declarations.of(node) };
    }
    return undefined;
  }

  /** The value of `Inject` in `const { Inject } = quillon`. */
  private evaluateDestructured(element: ts.BindingElement): ValueShape {
    const { compiler, syntax } = this.reader;
    const variable = element.parent.parent;
    if (!syntax.isConst(variable) || !variable.initializer) return unknown;

    const name = element.propertyName ?? element.name;
    const hasDefaultOrRest = element.initializer ?? element.dotDotDotToken;
    if (!syntax.is(name, "Identifier") || hasDefaultOrRest) return unknown;

    const source = this.of(variable.initializer);
    if (source.kind === "record") return source.fields.get(name.text) ?? unknown;

    // A namespace has no value of its own, but its type leads to each member's declaration.
    const sourceType = compiler.typeAt(variable.initializer);
    const member = compiler.property(sourceType, name.text)?.declarations[0];
    if (syntax.is(member, "ExportSpecifier")) return this.ofName(member.name);
    return member ? this.ofDeclaration(member) : unknown;
  }
}
