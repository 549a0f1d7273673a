import type { Edge, GraphNode } from "../graph/graph.js";
import type { InjectedMember } from "../model/class.js";
import { argumentList, literal, member } from "./code.js";
import type { TreeLayout } from "./layout.js";
import { RequestWriter } from "./requests.js";

/** The code that makes one binding's value: statements, and then an expression. */
export class Recipe {
  readonly parameters: string[] = [];
  readonly statements: string[] = [];
  readonly result: string;
  readonly requests: RequestWriter;

  constructor(
    private readonly tree: TreeLayout,
    private readonly node: GraphNode,
  ) {
    this.requests = new RequestWriter(tree, node.owner, tree.file.locals());
    this.result = this.write();
  }

  private write(): string {
    const { node, tree, requests } = this;
    const { binding, edges, owner } = node;
    const { file } = tree;
    const own = (expression: string): string =>
      binding.asynchronous ? `await ${expression}` : expression;
    const lent = (value: string): string =>
      tree.needsOwnershipCheck(owner) ? `this.$lend(${value})` : value;
    switch (binding.kind) {
      case "provider": {
        const args = argumentList(this.values(edges));
        return own(`${requests.callee(binding.callee, node.receiver)}(${args})`);
      }
      case "class":
      case "factory": {
        const passed =
          binding.kind === "factory"
            ? Array.from({ length: binding.passed }, () => requests.locals.fresh("argument"))
            : [];
        this.parameters.push(...passed);
        const args = argumentList([
          ...this.values(edges.filter((edge) => !edge.member)),
          ...passed,
        ]);
        return this.injectInto(
          `new ${file.classNamed(binding.instance.model.declaration)}(${args})`,
          binding.members,
        );
      }
      case "members":
        this.parameters.push(requests.locals.fresh("target"));
        return this.injectInto(this.parameters[0], binding.members);
      case "module":
        return `new ${file.classNamed(binding.module.instance.model.declaration)}()`;
      case "input":
        return lent(own(`this.${tree.of(owner).input(binding.input)}`));
      case "dependency": {
        const { name, kind, optional } = binding.member;
        return lent(
          own(
            `${member(`this.${tree.of(owner).input(binding.input)}`, name)}${kind === "property" ? "" : optional ? "?.()" : "()"}`,
          ),
        );
      }
      case "collection":
        return this.collection(binding.form);
      default:
        return this.values(edges)[0];
    }
  }

  /** Starts the requests left to right, and waits for them together. */
  private values(edges: readonly Edge[]): string[] {
    const { requests, statements } = this;
    const { file } = this.tree;
    const awaited = this.node.awaited ? edges.filter(({ wrappers }) => wrappers.length === 0) : [];
    const wait = requests.waitWhileStarting(awaited);
    if (wait) statements.push(wait);
    const boxes = edges.map((edge) =>
      !wait && awaited.includes(edge) ? requests.box(edge) : undefined,
    );
    if (!boxes.some(Boolean)) return edges.map((edge) => requests.value(edge));
    const names = edges.map(({ request }) => requests.locals.fresh(request.name));
    if (edges.length === 1) {
      statements.push(`const [${names[0]}] = await ${boxes[0]};`);
      return names;
    }
    const running = edges.map(
      ({ request }, index) => boxes[index] && requests.locals.fresh(`${request.name} run`),
    );
    // A later request may throw before anything awaits an earlier one.
    edges.forEach((edge, index) =>
      statements.push(
        boxes[index]
          ? `const ${running[index]} = ${file.runtime("handled")}(${boxes[index]});`
          : `const ${names[index]} = ${requests.value(edge)};`,
      ),
    );
    statements.push(
      `const [${names
        .filter((_, index) => boxes[index])
        .map((name) => `[${name}]`)
        .join(
          ", ",
        )}] = await ${file.global("Promise")}.all([${running.filter(Boolean).join(", ")}]);`,
    );
    return names.map((name, index) =>
      edges[index].target || edges[index].wrappers.length > 0 ? name : "undefined",
    );
  }

  private injectInto(object: string, members: readonly InjectedMember[]): string {
    const { node, requests, statements } = this;
    if (members.length === 0) return object;
    const target = node.binding.kind === "members" ? object : requests.locals.fresh("made");
    if (target !== object) statements.push(`const ${target} = ${object};`);
    for (const { name, kind, asynchronous } of members) {
      const edges = node.edges.filter((edge) => edge.member?.name === name);
      const values = this.values(edges);
      const place = member(target, name);
      if (kind === "method") {
        statements.push(`${asynchronous ? "await " : ""}${place}(${argumentList(values)});`);
      } else if (edges[0].target?.binding.nullable && edges[0].wrappers.length === 0) {
        const value = requests.locals.fresh(name);
        statements.push(
          `const ${value} = ${values[0]};`,
          `if (${value} !== undefined) ${place} = ${value};`,
        );
      } else if (values[0] !== "undefined") statements.push(`${place} = ${values[0]};`);
    }
    return target;
  }

  private collection(form: "array" | "set" | "map"): string {
    const { file } = this.tree;
    const { edges } = this.node;
    const items = this.values(edges).map((value, index) => {
      const contribution = edges[index].contribution!;
      // Below ES2015 a spread takes only arrays.
      if (contribution.kind !== "entry") {
        return contribution.kind === "elements"
          ? `...${file.global("Array")}.from(${value})`
          : value;
      }
      const { mapKey } = contribution;
      return `[${mapKey.kind === "class" ? file.classNamed(mapKey.value) : literal(mapKey.value)}, ${value}]`;
    });
    return form === "array"
      ? `[${items.join(", ")}]`
      : `new ${file.global(form === "set" ? "Set" : "Map")}([${items.join(", ")}])`;
  }
}
