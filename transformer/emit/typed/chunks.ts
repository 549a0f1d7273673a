// How the file of a lazy subcomponent and the files above it share the user's classes.
//
// A chunk imports the files above it only as types. It hands them classes through the components:
//
// - Up. The root keeps a singleton `Archive` that only the lazy `Admin` asks for, and must not import
//   it. So the root has a field for the class, and Admin's constructor sets that.
// - Down. A chunk must not import the root's own source: if that awaits the chunk at its top level,
//   each would wait for the other. So the root has a getter for each class of that file.
import type { Graph } from "../../graph/graph.js";
import type { Declaration } from "../../model/keys/key.js";
import { getOrAdd } from "../../model/maps.js";
import { binary, call, fieldOf, literal, member, set, thisObject } from "../plan/build.js";
import type { ClassPlan, Expression, Statement } from "../plan/code.js";
import { capitalize, Names } from "../plan/names.js";
import type { WiringPlan } from "../plan/wiring.js";

/** What one class gains. Members are by the declaration that each holds. */
export interface Sharing {
  readonly fields: Map<Declaration, string>;
  readonly getters: Map<Declaration, string>;
  /** How its code names a declaration that it does not import. */
  readonly borrowed: Map<Declaration, Expression>;
  /** They go at the end of its constructor. */
  readonly handovers: Statement[];
}

export class SharedClasses {
  private readonly byClass = new Map<ClassPlan, Sharing>();
  private readonly names = new Map<ClassPlan, Names>();

  constructor(
    { root }: Graph,
    private readonly plan: WiringPlan,
  ) {
    const isInSource = ({ location }: Declaration): boolean =>
      location.file === root.model.declaration.location.file;
    for (const { classes, supplies } of plan.chunks) {
      for (const { declaration, to } of supplies) {
        if (!isInSource(declaration)) this.handUp(declaration, classes[0], to);
      }
      for (const user of classes) {
        for (const declaration of user.uses.declarations) {
          if (isInSource(declaration)) this.handDown(declaration, user);
        }
      }
    }
  }

  of(owner: ClassPlan): Sharing {
    return getOrAdd(this.byClass, owner, () => ({
      fields: new Map(),
      getters: new Map(),
      borrowed: new Map(),
      handovers: [],
    }));
  }

  private handUp(declaration: Declaration, from: ClassPlan, to: ClassPlan): void {
    const name = getOrAdd(this.of(to).fields, declaration, () => this.fresh(to, declaration));
    const refusal = call({ kind: "runtime", name: "notReady" }, [literal(declaration.name)]);
    this.of(to).borrowed.set(declaration, binary(member(thisObject, name), "??", refusal));
    const value: Expression = { kind: "declaration", declaration };
    this.of(from).handovers.push(set(member(this.pathUp(from, to), name), value));
  }

  private handDown(declaration: Declaration, to: ClassPlan): void {
    const [root] = this.plan.classes;
    const name = getOrAdd(this.of(root).getters, declaration, () => this.fresh(root, declaration));
    this.of(to).borrowed.set(declaration, member(this.pathUp(to, root), name));
  }

  private fresh(owner: ClassPlan, { name }: Declaration): string {
    const isTaken = (candidate: string): boolean =>
      [...owner.fields, ...owner.methods].some((other) => other.name === candidate);
    return getOrAdd(this.names, owner, () => new Names(isTaken)).fresh(`$${capitalize(name)}`);
  }

  /** `this.$parent.$parent` */
  private pathUp(from: ClassPlan, ancestor: ClassPlan): Expression {
    let path = thisObject;
    for (let current = from; current !== ancestor;) {
      const field = current.fields.find(({ type }) => type.kind === "generated")!;
      const className = field.type.kind === "generated" ? field.type.className : undefined;
      path = fieldOf(path, field);
      current = this.plan.classes.find(({ name }) => name === className)!;
    }
    return path;
  }
}
