// The state of one method while its body is planned.
import type { Component, GraphNode } from "../../graph/graph.js";
import { constant, fieldOf, named, type Outside, thisObject } from "./build.js";
import type { ClassLayout } from "./class-layout.js";
import type { Expression, Statement } from "./code.js";
import { type Locals, wordsFor } from "./names.js";
import type { TreeLayout } from "./tree-layout.js";

/** How many bindings one method may write in place, and how deep. Each is written only once. */
const mostInPlace = 64;
const deepestInPlace = 6;

export class Body {
  readonly statements: Statement[] = [];
  /** The nodes whose values are in local constants. */
  constants = new Map<GraphNode, Expression>();
  readonly layout: ClassLayout;
  readonly outside: Outside;
  private inPlace = 0;
  private depth = 0;

  /** `self` is the component: `this`, or the parameter of a callback. */
  constructor(
    readonly tree: TreeLayout,
    readonly component: Component,
    readonly locals: Locals = tree.file.locals(),
    readonly self: Expression = thisObject,
  ) {
    this.layout = tree.of(component);
    this.outside = this.layout.outside;
  }

  /** The instance of `owner`, which is this component or an ancestor. */
  instanceOf(owner: Component): Expression {
    let instance = this.self;
    for (let child = this.component; child !== owner; child = child.parent!) {
      instance = fieldOf(instance, this.tree.parentField(child));
    }
    return instance;
  }

  lifetimeOf(owner: Component): Expression {
    return fieldOf(this.instanceOf(owner), this.tree.lifetimeField(owner));
  }

  /** Adds a constant, and gives its name. */
  declare(words: string, value: Expression): Expression {
    const name = this.locals.fresh(words);
    this.statements.push(constant(name, value));
    return named(name);
  }

  /** Puts a node's value in a constant, which later requests for it then use. */
  remember(node: GraphNode, value: Expression): void {
    this.constants.set(node, this.declare(wordsFor(node), value));
  }

  /** For code that runs later, when a constant may hold an object that has been disposed. */
  withoutConstants(write: () => Expression): Expression {
    const { constants } = this;
    this.constants = new Map();
    const expression = write();
    this.constants = constants;
    return expression;
  }

  /** Gives what `write` gives, or nothing if the method is full. */
  writeInPlace(write: () => Expression): Expression | undefined {
    if (this.inPlace === mostInPlace || this.depth === deepestInPlace) return undefined;
    this.inPlace++;
    this.depth++;
    const expression = write();
    this.depth--;
    return expression;
  }
}
