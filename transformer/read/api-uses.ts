import type ts from "typescript";
import type { ImportBinding } from "../compiler/module-syntax.js";
import { type Expression, locateWhole, type Node, type SourceFile } from "../compiler/syntax.js";
import type { Reader } from "./reader.js";
import {
  belongsToQuillon,
  componentFunctions,
  decoratorFactories,
  isOneOf,
  type Value,
} from "./value.js";

/** Follows the API's values through one file. A decorator that escapes into running code would do nothing, so that is an error. */
export class ApiUses {
  private readonly components: ts.VariableDeclaration[] = [];
  private readonly scopes: ts.CallExpression[] = [];
  private readonly names = new Set<string>();
  private readonly checked = new Set<Node>();

  constructor(
    private readonly reader: Reader,
    private readonly file: SourceFile,
  ) {}

  /** Returns the file's components, and its calls of `scope`. */
  check(imports: readonly ImportBinding[]): {
    components: ts.VariableDeclaration[];
    scopes: ts.CallExpression[];
  } {
    const { syntax } = this.reader;
    for (const { name, local } of imports) if (this.mayLeadToApi(name)) this.names.add(local);
    // These also arrive by `await import()` and `require`.
    if (/\(\s*["']quillon(\/elements)?["']\s*\)/.test(this.file.text)) {
      for (const name of [...componentFunctions, "scope"]) this.names.add(name);
    }
    for (let done = 0; done < this.names.size;) {
      const batch = [...this.names].slice(done);
      done = this.names.size;
      for (const identifier of syntax.identifiers(this.file, batch)) this.checkName(identifier);
    }
    return { components: this.components.sort((a, b) => a.pos - b.pos), scopes: this.scopes };
  }

  private mayLeadToApi(name: ts.Identifier): boolean {
    const { compiler, syntax, declarations, values } = this.reader;
    return compiler.declarationsAt(name).some((node) => {
      if (syntax.isClass(node) || syntax.is(node, "InterfaceDeclaration", "TypeAliasDeclaration")) {
        return false;
      }
      const file = node.getSourceFile();
      const mentionsQuillon = (): boolean =>
        declarations.isQuillon(node) || file.text.includes("quillon");
      if (syntax.is(node, "SourceFile", "ModuleDeclaration")) {
        return !file.isDeclarationFile || mentionsQuillon();
      }
      if (file.isDeclarationFile && !mentionsQuillon()) return false;
      const initializer = (node as ts.VariableDeclaration).initializer;
      if (
        initializer &&
        syntax.is(syntax.inner(initializer), "ArrayLiteralExpression", "ObjectLiteralExpression")
      ) {
        return false;
      }
      return belongsToQuillon(values.ofDeclaration(node));
    });
  }

  private checkName(identifier: ts.Identifier): void {
    const { syntax, values } = this.reader;
    const { parent } = identifier;
    const isMemberName =
      syntax.is(parent, "PropertyAccessExpression") && parent.name === identifier;
    if (!isMemberName && !this.isValueUse(identifier)) return;
    let expression: Expression = isMemberName ? parent : identifier;
    while (!belongsToQuillon(values.of(expression))) {
      const outer = syntax.outer(expression);
      if (syntax.isConst(outer.parent) && outer.parent.initializer === outer) {
        return this.follow(outer.parent.name);
      }
      if (
        !syntax.is(outer.parent, "PropertyAccessExpression") ||
        outer.parent.expression !== outer
      ) {
        return;
      }
      expression = outer.parent;
    }
    this.checkUse(expression, values.of(expression));
  }

  private isValueUse(identifier: ts.Identifier): boolean {
    const { syntax } = this.reader;
    const { parent } = identifier;
    if (syntax.is(parent, "ShorthandPropertyAssignment")) return true;
    const { name, propertyName } = parent as ts.BindingElement;
    if (
      name === identifier ||
      propertyName === identifier ||
      syntax.is(parent, "ImportEqualsDeclaration")
    ) {
      return false;
    }
    return !syntax.is(parent, "TypeReference", "TypeQuery", "QualifiedName");
  }

  private follow(name: ts.BindingName): void {
    const { syntax } = this.reader;
    if (syntax.is(name, "Identifier")) this.names.add(name.text);
    else {
      for (const element of name.elements) {
        if (syntax.is(element, "BindingElement") && element.name) this.follow(element.name);
      }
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
    if (
      syntax.is(use, "PropertyAccessExpression") &&
      !["call", "apply", "bind"].includes(use.name.text)
    ) {
      if (syntax.is(use.parent.parent, "ExpressionStatement") && use.name.text === "of") {
        this.reject(
          use.parent,
          `${use.parent.getText()} does nothing by itself.`,
          "Put it in the classes of a module or component.",
        );
      }
      return;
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

  /** What is wrong inside options is reported when they are read. */
  private isInsideOptions(node: Node): boolean {
    const { syntax, values } = this.reader;
    for (let outer = node.parent; outer; outer = outer.parent) {
      if (!syntax.is(outer, "CallExpression")) continue;
      const callee = values.of(outer.expression);
      if (callee.kind === "api" && isOneOf([...componentFunctions, "Module"], callee.name)) {
        return true;
      }
    }
    return false;
  }

  private checkCall(call: ts.CallExpression, callee: Value): void {
    const { syntax, values } = this.reader;
    const name = callee.kind === "api" ? callee.name : "";
    const appliesModule =
      name === "Module" &&
      call.arguments.length > 0 &&
      values.of(call.arguments[0]).kind === "class";
    if (!appliesModule && (name === "On" || isOneOf(decoratorFactories, name))) {
      return this.checkUse(call, values.of(call));
    }
    const holder = syntax.outer(call).parent;
    const isNamed = syntax.isConst(holder) && syntax.is(holder.name, "Identifier");
    if (name === "scope") {
      if (!isNamed) {
        return this.reject(
          call,
          "A scope must be declared by a const of its own.",
          "Write const PerRequest = scope().",
        );
      }
      this.scopes.push(call);
      return this.follow(holder.name);
    }
    if (isOneOf(componentFunctions, name)) {
      if (isNamed && syntax.is(holder.parent.parent.parent, "SourceFile")) {
        return void this.components.push(holder);
      }
      return this.reject(
        call,
        `A ${name} must be declared by a const at the top level of its file.`,
        `Write const App = ${name}<App>(...) outside any function, and use App where it is needed.`,
      );
    }
    const text = call.expression.getText();
    this.reject(
      call,
      `${text} is called as a function, which does nothing.`,
      `Write @${text}, with no parentheses.`,
    );
  }

  private reject(node: Node, headline: string, fix: string): void {
    this.reader.report({ name: "invalid-declaration", location: locateWhole(node), headline, fix });
  }
}
