import type ts from "typescript";
import type { ImportBinding } from "../compiler/module-syntax.js";
import { locateWhole } from "../compiler/locations.js";
import type { Expression, Node, SourceFile } from "../compiler/syntax.js";
import { repair } from "../diagnostics/repair.js";
import { isInStatementList } from "./imports/local-names.js";
import type { Reader } from "./reader.js";
import {
  type ApiName,
  belongsToQuillon,
  bindingFunctions,
  type ComponentFunction,
  componentFunctions,
  decoratorFactories,
  isOneOf,
  type Value,
} from "./value.js";

/** Matches `import("quillon")` and `require("quillon")`, which bind names with no import statement. */
const loadsQuillon = /\(\s*["']quillon(\/elements)?["']\s*\)/;

const takingOptions = [...componentFunctions, "Module", "defineModule"];

/** The calls in one file that declare something. */
export interface ApiDeclarations {
  readonly components: readonly ts.VariableDeclaration[];
  /** Its calls of `scope`. */
  readonly scopes: readonly ts.CallExpression[];
  /** Its calls of `defineModule`. */
  readonly definedModules: readonly ts.CallExpression[];
}

const noDeclarations: ApiDeclarations = { components: [], scopes: [], definedModules: [] };

/** `imports` are those of the file that may be used as values. */
export function checkApiUses(
  reader: Reader,
  file: SourceFile,
  imports: readonly ImportBinding[],
): ApiDeclarations {
  const names: string[] = [];
  for (const { name, local } of imports) {
    const nodes = reader.compiler.declarationsAt(name);
    if (nodes.some((node) => mayDeclareApi(reader, node))) names.push(local);
  }
  if (loadsQuillon.test(file.text)) {
    names.push(...componentFunctions, "scope", "defineModule");
  }
  return names.length === 0 ? noDeclarations : new ApiUses(reader, file, new Set(names)).check();
}

/** Whether a declaration is one of the API's values, or a namespace that may hold one. */
function mayDeclareApi({ syntax, declarations, values }: Reader, node: Node): boolean {
  if (syntax.isClass(node)) return false;
  if (syntax.is(node, "InterfaceDeclaration", "TypeAliasDeclaration")) return false;

  const file = node.getSourceFile();
  const isUnrelatedLibrary =
    file.isDeclarationFile && !declarations.isQuillon(node) && !file.text.includes("quillon");
  if (isUnrelatedLibrary) return false;
  if (syntax.is(node, "SourceFile", "ModuleDeclaration")) return true;

  // An array or an object is never itself the API's, and evaluating one can be slow.
  const { initializer } = node as ts.VariableDeclaration;
  const inner = initializer && syntax.inner(initializer);
  if (syntax.is(inner, "ArrayLiteralExpression", "ObjectLiteralExpression")) return false;
  return belongsToQuillon(values.ofDeclaration(node));
}

/**
 * Follows the API's values through one file, and reports each use that the compiler cannot see
 * through. A decorator that escapes into running code would silently do nothing.
 *
 * It works from a list of names that grows. `import { Inject }` lists Inject. Its use in
 * `const Wired = Inject` lists Wired. Then `@Wired` is accepted, and `apply(Wired)` is reported.
 */
class ApiUses {
  private readonly components: ts.VariableDeclaration[] = [];
  private readonly scopes: ts.CallExpression[] = [];
  private readonly definedModules: ts.CallExpression[] = [];
  private readonly checked = new Set<Node>();

  constructor(
    private readonly reader: Reader,
    private readonly file: SourceFile,
    private readonly names: Set<string>,
  ) {}

  check(): ApiDeclarations {
    const { syntax } = this.reader;
    // Checking one batch of names can add more.
    let checkedCount = 0;
    while (checkedCount < this.names.size) {
      const batch = [...this.names].slice(checkedCount);
      checkedCount = this.names.size;
      for (const identifier of syntax.identifiers(this.file, batch)) this.checkName(identifier);
    }

    this.components.sort((a, b) => a.pos - b.pos);
    const { components, scopes, definedModules } = this;
    return { components, scopes, definedModules };
  }

  private checkName(identifier: ts.Identifier): void {
    const { syntax, values } = this.reader;
    const { parent } = identifier;
    const isMemberName =
      syntax.is(parent, "PropertyAccessExpression") && parent.name === identifier;
    if (!isMemberName && !this.isValueUse(identifier)) return;

    // Widen `quillon` to `quillon.Inject`, one member at a time, until it is a value of the API.
    let expression: Expression = isMemberName ? parent : identifier;
    while (!belongsToQuillon(values.of(expression))) {
      const outer = syntax.outer(expression);
      const use = outer.parent;
      if (syntax.isConst(use) && use.initializer === outer) return this.follow(use.name);
      if (!syntax.is(use, "PropertyAccessExpression") || use.expression !== outer) return;
      expression = use;
    }
    this.checkUse(expression, values.of(expression));
  }

  private isValueUse(identifier: ts.Identifier): boolean {
    const { syntax } = this.reader;
    const { parent } = identifier;
    if (syntax.is(parent, "ShorthandPropertyAssignment")) return true;
    const { name, propertyName } = parent as ts.BindingElement;
    const isDeclaredHere = name === identifier || propertyName === identifier;
    if (isDeclaredHere || syntax.is(parent, "ImportEqualsDeclaration")) return false;
    return !syntax.is(parent, "TypeReference", "TypeQuery", "QualifiedName");
  }

  /** Adds the names that a `const` declares to those that are checked. */
  private follow(name: ts.BindingName): void {
    const { syntax } = this.reader;
    if (syntax.is(name, "Identifier")) {
      this.names.add(name.text);
      return;
    }
    for (const element of name.elements) {
      if (syntax.is(element, "BindingElement") && element.name) this.follow(element.name);
    }
  }

  private checkUse(expression: Expression, value: Value): void {
    const { syntax } = this.reader;
    const outer = syntax.outer(expression);
    const use = outer.parent;
    if (value.kind === "invalid" || this.checked.has(expression)) return;
    this.checked.add(expression);
    if (syntax.is(use, "CallExpression") && use.expression === outer) {
      return this.checkCall(use, value);
    }
    if (syntax.isConst(use)) return this.follow(use.name);
    if (syntax.is(use, "Decorator", "ExportAssignment", "TypeOfExpression")) return;
    if (syntax.is(use, "PropertyAccessExpression")) {
      const callsIndirectly = ["call", "apply", "bind"].includes(use.name.text);
      if (!callsIndirectly) return this.checkMemberUse(use);
    }
    if (syntax.is(use, "PropertyAssignment", "ShorthandPropertyAssignment")) {
      const holder = syntax.outer(use.parent).parent;
      if (value.kind === "scope" && syntax.nameOf(use) === "scope") return;
      if (syntax.isConst(holder)) return this.follow(holder.name);
    }
    if (!this.isInsideOptions(use)) {
      this.reject(
        expression,
        `${expression.getText()} is used as an ordinary value, where the compiler cannot see what it is applied to.`,
        "Use it directly, not through a function or variable: as in @Inject on a class, scope: Singleton in options, or component<App>().",
      );
    }
  }

  /** `Singleton.of(C);` as a statement looks as if it gave C a scope, and does not. */
  private checkMemberUse(access: ts.PropertyAccessExpression): void {
    const call = access.parent;
    const isStatement = this.reader.syntax.is(call.parent, "ExpressionStatement");
    if (!isStatement || access.name.text !== "of") return;
    this.reject(
      call,
      `${call.getText()} does nothing by itself.`,
      "Put it in the classes or provides of a module or component.",
    );
  }

  /** What is wrong inside options is reported when they are read. */
  private isInsideOptions(node: Node): boolean {
    const { syntax, values } = this.reader;
    for (let outer = node.parent; outer; outer = outer.parent) {
      if (!syntax.is(outer, "CallExpression")) continue;
      const callee = values.of(outer.expression);
      if (callee.kind === "api" && isOneOf(takingOptions, callee.name)) return true;
    }
    return false;
  }

  private checkCall(call: ts.CallExpression, callee: Value): void {
    if (callee.kind === "api") {
      const { name } = callee;
      if (name === "scope") return this.checkScopeCall(call);
      if (isOneOf(componentFunctions, name)) return this.checkComponentCall(call, name);
      if (name === "defineModule") return this.checkModuleCall(call);
      if (isOneOf(bindingFunctions, name)) return this.checkBindingCall(call);
      if (this.returnsDecorator(call, name)) {
        return this.checkUse(call, this.reader.values.of(call));
      }
    }
    const text = call.expression.getText();
    const location = locateWhole(call);
    const isBare = this.reader.syntax.is(call.parent, "Decorator") && call.arguments.length === 0;
    const removal = repair(`Write @${text}`, { kind: "replace", at: location, code: [text] });
    this.reader.report({
      name: "invalid-declaration",
      location,
      headline: `${text} is called as a function, which does nothing.`,
      fix: `Write @${text}, with no parentheses.`,
      repairs: isBare ? [removal] : [],
    });
  }

  /** `Module({ ... })` returns a decorator. `Module(SomeClass)` applies one by hand. */
  private returnsDecorator(call: ts.CallExpression, name: ApiName): boolean {
    if (name === "Module" && call.arguments.length > 0) {
      return this.reader.values.of(call.arguments[0]).kind !== "class";
    }
    return name === "On" || isOneOf(decoratorFactories, name);
  }

  private checkScopeCall(call: ts.CallExpression): void {
    const variable = this.constInitializedBy(call);
    if (!variable) {
      return this.reject(
        call,
        "A scope must be declared by a const of its own.",
        "Write const PerRequest = scope().",
      );
    }
    this.scopes.push(call);
    this.follow(variable.name);
  }

  private checkModuleCall(call: ts.CallExpression): void {
    const variable = this.constInitializedBy(call);
    if (!variable || !this.reader.syntax.is(variable.parent.parent.parent, "SourceFile")) {
      return this.reject(
        call,
        "A module must be declared by a const at the top level of its file.",
        "Write const Mail = defineModule({ ... }) outside any function, and use Mail where it is needed.",
      );
    }
    this.definedModules.push(call);
    // Reading it reports its mistakes, even if no component installs it.
    this.reader.definedModules.of(this.reader.declarations.of(variable));
  }

  /** A binding that goes anywhere else is reported if options try to read it from there. */
  private checkBindingCall(call: ts.CallExpression): void {
    const { syntax } = this.reader;
    if (!syntax.is(syntax.outer(call).parent, "ExpressionStatement")) return;
    this.reject(
      call,
      `${call.getText()} does nothing by itself.`,
      "Put it in the provides of a module or component.",
    );
  }

  private checkComponentCall(call: ts.CallExpression, name: ComponentFunction): void {
    const { syntax } = this.reader;
    const variable = this.constInitializedBy(call);
    const statement = variable?.parent.parent;
    if (!variable || !syntax.is(statement, "VariableStatement") || !isInStatementList(statement)) {
      return this.reject(
        call,
        `A ${name} must be declared by a const statement of its own.`,
        `Write const App = ${name}<App>(...), at the top level or in the braces of a function, and use App where it is needed.`,
      );
    }
    if (syntax.is(statement.parent, "ModuleBlock")) {
      return this.reject(
        call,
        `A ${name} cannot be declared directly in a namespace.`,
        "Move it to the top level of its file, or into a function.",
      );
    }
    this.components.push(variable);
  }

  /** The `const` with a plain name that holds a call's result. */
  private constInitializedBy(call: ts.CallExpression): ts.VariableDeclaration | undefined {
    const { syntax } = this.reader;
    const variable = syntax.outer(call).parent;
    return syntax.isConst(variable) && syntax.is(variable.name, "Identifier")
      ? variable
      : undefined;
  }

  private reject(node: Node, headline: string, fix: string): void {
    this.reader.report({ name: "invalid-declaration", location: locateWhole(node), headline, fix });
  }
}
