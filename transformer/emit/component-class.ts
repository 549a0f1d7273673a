import { type Component, type Graph, isDisposable } from "../graph/graph.js";
import type { Catalog } from "../model/catalog.js";
import { supplied } from "../model/keys/forms.js";
import { BindingMethods } from "./binding-methods.js";
import { block, type Lines, literal, render } from "./code.js";
import { writeEntry } from "./entry-methods.js";
import type { FileScope } from "./file-scope.js";
import { type ClassLayout, TreeLayout } from "./layout.js";
import { isInlined } from "./requests.js";

/** V8 turns a prototype with more than 1,020 methods into a hash table, which makes every call a lookup. Base classes take the rest. */
const mostMethods = 900;

export interface Wiring {
  /** One class for each component of the tree. */
  readonly classes: string;
  /** What takes the place of the `component()` call. */
  readonly expression: string;
}

export function writeWiring(catalog: Catalog, graph: Graph, file: FileScope): Wiring {
  if (graph.broken) {
    const message = literal(
      `${graph.root.name} has no wiring, because its build had Quillon errors`,
    );
    return {
      classes: "",
      expression: `{ create() { throw new ${file.global("Error")}(${message}); } }`,
    };
  }
  const tree = new TreeLayout(graph, file);
  const classes = graph.components.flatMap((component) =>
    new ComponentClass(catalog, tree, component).write().map(render),
  );
  return { classes: classes.join("\n"), expression: tree.of(graph.root).className };
}

/** Several times faster than `flat`. There are no more than `mostMethods` arguments. */
function joined(members: readonly Lines[]): Lines {
  return ([] as string[]).concat(...members);
}

class ComponentClass {
  private readonly layout: ClassLayout;
  private readonly file: FileScope;

  constructor(
    private readonly catalog: Catalog,
    private readonly tree: TreeLayout,
    private readonly component: Component,
  ) {
    this.layout = tree.of(component);
    this.file = tree.file;
  }

  /** Its base classes, if it needs any, and then the class. */
  write(): Lines[] {
    const { tree, component } = this;
    const entries = component.entries.map((entry) => writeEntry(tree, entry));
    const nodes = [...component.nodes.values()].filter((node) => !node.sameAs && !isInlined(node));
    const members = [
      ...entries,
      ...nodes.flatMap((node) => new BindingMethods(tree, node).write()),
    ];
    const bases: Lines[] = [];
    let heritage = "";
    while (members.length > mostMethods) {
      const name = this.file.fresh(`${this.layout.className}Base`);
      bases.push(block(`class ${name}${heritage}`, joined(members.splice(-mostMethods))));
      heritage = ` extends ${name}`;
    }
    // The methods decide which fields there are, so the constructor is written after them.
    return [
      ...bases,
      block(`class ${this.layout.className}${heritage}`, [
        ...this.create(),
        ...this.constructorLines(bases.length > 0),
        ...joined(members),
        ...this.disposal(),
        ...this.holds(),
      ]),
    ];
  }

  private inputNames(locals: ReturnType<FileScope["locals"]>): string[] {
    return this.component.model.inputs.map(({ name }) => locals.fresh(name));
  }

  private create(): Lines {
    const { component, layout, file } = this;
    if (component.parent) return [];
    const locals = file.locals();
    const inputs = this.inputNames(locals).join(", ");
    const head = `static ${component.model.kind === "asyncComponent" ? "async " : ""}create(${inputs})`;
    const made = `new ${layout.className}(${inputs})`;
    const eager = [...component.nodes.values()].filter((node) => node.eager);
    if (eager.length === 0) return block(head, [`return ${made};`]);
    const self = locals.fresh("component");
    const starts = eager.map((node) => `${self}.${layout.method(node, "start")}()`).join(", ");
    return block(head, [
      `const ${self} = ${made};`,
      `await ${file.runtime("started")}([${starts}]${isDisposable(component) ? `, ${self}.$lifetime` : ""});`,
      ...(this.tree.needsStartedFlag ? [`${self}.$started = true;`] : []),
      `return ${self};`,
    ]);
  }

  private constructorLines(hasBase: boolean): Lines {
    const { catalog, component, layout, file, tree } = this;
    const locals = file.locals();
    const parent = component.parent ? [locals.fresh("parent")] : [];
    const names = this.inputNames(locals);
    const above = component.chain.slice(0, -1).findLast(isDisposable);
    const lifetime = [
      literal(component.name),
      "this",
      String(component.model.asyncDisposable),
      ...(above ? [`${tree.pathTo(above, component)}.$lifetime`] : []),
    ];
    const body = [
      ...parent.map((name) => `this.$parent = ${name};`),
      ...component.model.inputs.map(
        (input, index) =>
          `this.${layout.input(input)} = ${supplied(catalog.keys, input.key).asynchronous ? `${file.runtime("handled")}(${names[index]})` : names[index]};`,
      ),
      ...[...layout.fields, ...layout.moduleFields].map((field) => `${field} = undefined;`),
      ...(layout.slots > 0
        ? [`this.$slots = new ${file.global("Array")}(${layout.slots}).fill(undefined);`]
        : []),
      ...(tree.needsStartedFlag && !component.parent ? ["this.$started = false;"] : []),
      ...(this.lends() ? [`this.$lent = new ${file.global("WeakSet")}();`] : []),
      ...(isDisposable(component)
        ? [`this.$lifetime = new ${file.runtime("Lifetime")}(${lifetime.join(", ")});`]
        : []),
    ];
    return body.length > 0
      ? block(
          `constructor(${[...parent, ...names].join(", ")})`,
          hasBase ? ["super();", ...body] : body,
        )
      : [];
  }

  private disposal(): Lines {
    const { component, layout, file } = this;
    if (!isDisposable(component)) return [];
    return [
      ...(component.model.disposable
        ? block(`[${file.global("Symbol")}.dispose]()`, ["this.$lifetime.dispose();"])
        : []),
      ...(component.model.asyncDisposable
        ? block(`[${file.global("Symbol")}.asyncDispose]()`, [
            "return this.$lifetime.disposeAsync();",
          ])
        : []),
      ...block("$forget()", [
        ...layout.fields.map((field) => `${field} = undefined;`),
        ...(layout.slots > 0 ? ["this.$slots.fill(undefined);"] : []),
      ]),
    ];
  }

  /** Whether it notes the objects that it passes on from dependencies and asynchronous inputs. */
  private lends(): boolean {
    return (
      this.tree.needsOwnershipCheck(this.component) &&
      [...this.component.nodes.values()].some(
        ({ binding, awaited }) =>
          binding.kind === "dependency" || (binding.kind === "input" && awaited),
      )
    );
  }

  /** A provider that hands back one of these objects does not take it over. */
  private holds(): Lines {
    const { component, layout, file, tree } = this;
    if (!tree.needsOwnershipCheck(component)) return [];
    const object = file.locals().fresh("object");
    const inputs = component.model.inputs.map((input) => ({
      field: `this.${layout.input(input)}`,
      input,
    }));
    const tests = [
      `[${["this", ...inputs.map(({ field }) => field), ...layout.valueFields].join(", ")}].includes(${object})`,
      ...(layout.slots > 0 ? [`this.$slots.includes(${object})`] : []),
      ...(this.lends() ? [`this.$lent.has(${object})`] : []),
      ...inputs
        .filter(({ input }) => input.isDependency)
        .map(({ field }) => `${file.runtime("exposes")}(${field}, ${object})`),
      ...(component.parent ? [`this.$parent.$holds(${object})`] : []),
    ];
    return [
      ...block(`$holds(${object})`, [`return ${tests.join(" || ")};`]),
      ...(this.lends()
        ? block(`$lend(${object})`, [
            `if (${file.global("Object")}(${object}) === ${object}) this.$lent.add(${object});`,
            `return ${object};`,
          ])
        : []),
    ];
  }
}
