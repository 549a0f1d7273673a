import { type GraphNode, isCached, isDisposable } from "../graph/graph.js";
import { keyText } from "../model/keys/text.js";
import { block, type Lines, literal, tryBlock } from "./code.js";
import { type ClassLayout, mayReturnUnowned, type TreeLayout } from "./layout.js";
import { Recipe } from "./recipe.js";

/** The methods that make, and cache, one binding. */
export class BindingMethods {
  private readonly layout: ClassLayout;
  private readonly recipe: Recipe;

  constructor(
    private readonly tree: TreeLayout,
    private readonly node: GraphNode,
  ) {
    this.layout = tree.of(node.owner);
    this.recipe = new Recipe(tree, node);
  }

  write(): Lines[] {
    const { node, layout } = this;
    const { parameters, statements, result } = this.recipe;
    if (isCached(node)) {
      return node.awaited
        ? this.sharedRun()
        : [
            node.binding.kind === "class" || node.binding.kind === "module"
              ? this.cachedObject()
              : this.cachedValue(),
          ];
    }
    if (node.awaited) return this.ownRun();
    return [
      block(
        `${layout.method(node)}(${parameters.join(", ")})`,
        node.binding.kind === "members" ? statements : [...statements, `return ${result};`],
      ),
    ];
  }

  /** A constructor always gives an object, so `null` is free to mean "being made". */
  private cachedObject(): Lines {
    const cache = this.layout.cache(this.node);
    return this.guarded(
      [`if (${cache} !== undefined) return ${cache} ?? ${this.reentered()};`],
      cache,
      "null",
      [`return (${cache} = ${this.kept()});`],
    );
  }

  /** A provider may give anything, so a second field says whether it has run: `false` while it does. */
  private cachedValue(): Lines {
    const [cache, made] = [this.layout.cache(this.node), this.layout.cache(this.node, "Made")];
    return this.guarded(
      [`if (${made} !== undefined) return ${made} ? ${cache} : ${this.reentered()};`],
      made,
      "false",
      [`${cache} = ${this.kept()};`, `${made} = true;`, `return ${cache};`],
    );
  }

  private guarded(shortcut: Lines, state: string, busy: string, finish: Lines): Lines {
    const error = this.recipe.requests.locals.fresh("error");
    const attempt = tryBlock([...this.recipe.statements, ...finish], `catch (${error})`, [
      `${state} = undefined;`,
      `throw ${error};`,
    ]);
    return block(`${this.layout.method(this.node)}()`, [
      ...shortcut,
      ...this.checkAlive(),
      `${state} = ${busy};`,
      ...attempt,
    ]);
  }

  private ownRun(): Lines[] {
    const { node, layout, recipe } = this;
    const lifetime = this.waitingLifetime();
    const headOf = (role: string): string =>
      `${layout.method(node, role)}(${recipe.parameters.join(", ")})`;
    const run = block(`async ${headOf(lifetime ? "make" : "start")}`, [
      ...recipe.statements,
      `return [${recipe.result}];`,
    ]);
    return lifetime
      ? [block(headOf("start"), [`return ${lifetime}.track(this.${headOf("make")});`]), run]
      : [run];
  }

  /** The nearest lifetime whose disposal waits for bindings that are being made. */
  private waitingLifetime(): string | undefined {
    const { owner } = this.node;
    const holder = owner.chain.findLast(isDisposable);
    const waits =
      holder &&
      holder.chain.some(({ model }) => model.asyncDisposable || model.kind === "asyncComponent");
    return waits ? `${this.tree.pathTo(holder, owner)}.$lifetime` : undefined;
  }

  /** Concurrent requests share one promise, which is forgotten if it rejects. Only async functions ask for it, so a throw is a rejection. */
  private sharedRun(): Lines[] {
    const { node, layout, tree } = this;
    const [cache, run, make] = [
      layout.cache(node),
      layout.cache(node, "Run"),
      layout.method(node, "make"),
    ];
    const lifetime = this.waitingLifetime();
    const made = node.eager ? layout.cache(node, "Made") : undefined;
    const notReady = (): string =>
      `${tree.file.runtime("notReady")}(${literal(keyText(node.binding.key))})`;
    return [
      ...(made
        ? [
            block(`${layout.method(node)}()`, [
              `if (${made}) return ${cache};`,
              ...this.checkAlive(),
              `return ${notReady()};`,
            ]),
          ]
        : []),
      block(`${layout.method(node, "start")}()`, [
        `if (${run} !== undefined) return ${run} ?? ${this.reentered()};`,
        `${run} = null;`,
        `${run} = this.${make}();`,
        `${run}.catch(() => (${run} = undefined));`,
        ...(lifetime ? [`${lifetime}.track(${run});`] : []),
        `return ${run};`,
      ]),
      block(`async ${make}()`, [
        ...this.checkAlive(),
        ...this.recipe.statements,
        `${cache} = ${this.kept()};`,
        ...(made ? [`${made} = true;`] : []),
        `return [${cache}];`,
      ]),
    ];
  }

  /** The result, handed to the component's lifetime if it has one. */
  private kept(): string {
    const { node, recipe } = this;
    if (!this.isDisposed()) return recipe.result;
    const disposer = this.disposer();
    if (node.binding.kind === "provider" && node.binding.contribution?.kind === "elements") {
      const [all, element] = [
        recipe.requests.locals.fresh("all"),
        recipe.requests.locals.fresh("element"),
      ];
      const adopted = `this.$lifetime.adopt(${[element, ...(disposer ? [disposer] : [])].join(", ")})`;
      // The elements of someone else's collection are theirs too.
      return `((${all}) => ${this.tree.file.global("Array")}.from(${all}, this.$holds(${all}) ? undefined : (${element}) => ${adopted}))(${recipe.result})`;
    }
    return `this.$lifetime.${mayReturnUnowned(node) ? "adopt" : "own"}(${[recipe.result, ...(disposer ? [disposer] : [])].join(", ")})`;
  }

  private disposer(): string | undefined {
    if (!this.node.disposal) return undefined;
    const { disposer, receiver } = this.node.disposal;
    const { requests } = this.recipe;
    const object = requests.locals.fresh("object");
    return `(${object}) => ${requests.callee(disposer.callee, receiver)}(${object})`;
  }

  private isDisposed(): boolean {
    return isDisposable(this.node.owner) && this.node.binding.kind !== "module";
  }

  private checkAlive(): Lines {
    return this.isDisposed() ? ["this.$lifetime.check();"] : [];
  }

  private reentered(): string {
    return `${this.tree.file.reentered()}(${literal(keyText(this.node.binding.key))})`;
  }
}
