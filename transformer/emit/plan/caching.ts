// The code that makes a scoped binding once. A field is set only when making has succeeded, so a
// throw is never cached. `usage.ts` decides which bindings have a guard, and which stand in a row.
import { type GraphNode, isCached } from "../../graph/graph.js";
import { Body } from "./body.js";
import {
  arrow,
  assign,
  assignIfUnset,
  fieldOf,
  literal,
  member,
  named,
  returns,
  set,
  throwError,
  when,
} from "./build.js";
import { usesCell } from "./class-layout.js";
import type { Expression, Field, Statement } from "./code.js";
import { checkAlive, kept } from "./disposal.js";
import { makeValue } from "./recipe.js";
import { targetValue } from "./requests.js";
import { actual, isGiven } from "./usage.js";

/** `once` takes three stack frames, so the top of a longer chain has its guard written out. */
const tallestWithHelper = 500;

/**
 * A subcomponent is made often, and a flag of its own costs a binding far less than `once` and its
 * callback. But each flag is one more field to set up.
 */
const mostFlags = 8;

/** How to fill a field that is unset. */
export interface Filling {
  readonly field: Field;
  readonly isGuarded: boolean;
  /** Gives the field's new value, after adding the statements that come first. */
  make(body: Body): Expression;
  /** Gives the method's result from the field's value. */
  read(stored: Expression): Expression;
}

/** The statements of a method that gives a synchronous scoped binding. */
export function cachedValue(body: Body, node: GraphNode): Statement[] {
  return fillOnce(body, node, {
    field: body.layout.cache(node, "value"),
    isGuarded: body.tree.usage.needsGuard(node),
    make(inner) {
      // A binding with no guard is only reached through one that has just checked.
      if (body.tree.usage.needsGuard(node)) inner.statements.push(...checkAlive(inner, node));
      addRow(inner, node);
      return storedValue(inner, node);
    },
    read: (stored) => readStored(node, stored),
  });
}

/** A new value as its field holds it. */
export function storedValue(body: Body, node: GraphNode): Expression {
  const value = kept(body, node, makeValue(body, node, []));
  return usesCell(node) ? { kind: "object", properties: [{ name: "value", value }] } : value;
}

export function readStored(node: GraphNode, stored: Expression): Expression {
  return usesCell(node) ? member(stored, "value") : stored;
}

/** The statements of a method that fills a field at its first call, and then reads it. */
export function fillOnce(body: Body, node: GraphNode, filling: Filling): Statement[] {
  const { field, isGuarded, make, read } = filling;
  const place = fieldOf(body.self, field);
  if (isGuarded && !hasOwnFlag(body, node)) {
    return [returns(read(assignIfUnset(place, callOnce(body, node, make))))];
  }
  const value = make(body);
  if (!isGuarded && body.statements.length === 0) {
    return [returns(read(assignIfUnset(place, value)))];
  }
  const filled = [...body.statements, returns(read(assign(place, value)))];
  const shortcut = when(place, [returns(read(place))]);
  return [shortcut, ...(isGuarded ? guarded(body, node, filled) : filled)];
}

function hasOwnFlag({ tree: { usage } }: Body, node: GraphNode): boolean {
  if (usage.heightOf(node) > tallestWithHelper) return true;
  const { owner, awaited } = node;
  return owner.parent !== undefined && !awaited && usage.guardCountOf(owner) <= mostFlags;
}

/** The callback takes the component as a parameter. Capturing `this` would cost every call an allocation. */
function callOnce(body: Body, node: GraphNode, make: Filling["make"]): Expression {
  const label = body.layout.newLabel(node);
  const self = body.locals.fresh("self");
  const inner = new Body(body.tree, body.component, body.locals, named(self));
  const value = make(inner);
  const callback = arrow([{ name: self }], [...inner.statements, returns(value)]);
  return body.outside.callHelper("once", [body.self, literal(label), callback]);
}

function guarded(body: Body, node: GraphNode, statements: readonly Statement[]): Statement[] {
  const busy = fieldOf(body.self, body.layout.cache(node, "busy"));
  return [
    when(busy, [throwError(`${body.layout.newLabel(node)} needs itself`)]),
    set(busy, literal(true)),
    { kind: "try", body: statements, finalizer: [set(busy, literal(false))] },
  ];
}

/**
 * Adds a constant for each request of `user` that stands in a row, after those that it needs.
 * Scoped objects that `user` asks for earlier get constants too, so that they are still made first.
 */
function addRow(body: Body, user: GraphNode): void {
  const { usage } = body.tree;
  const requested = user.edges.flatMap(({ target, wrappers }) =>
    target && wrappers.length === 0 ? actual(target) : [],
  );
  const needed = user.receiver ? [user.receiver, ...requested] : requested;
  const last = needed.findLastIndex((node) => usage.isInRow(node) && !body.constants.has(node));
  for (const node of needed.slice(0, last + 1)) {
    if (body.constants.has(node) || isGiven(node) || !isCached(node)) continue;
    body.remember(node, usage.isInRow(node) ? rowValue(body, node) : targetValue(body, node));
  }
}

function rowValue(body: Body, node: GraphNode): Expression {
  addRow(body, node);
  const place = fieldOf(body.self, body.layout.cache(node, "value"));
  return readStored(node, assignIfUnset(place, storedValue(body, node)));
}
