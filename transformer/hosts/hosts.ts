import { createHash } from "node:crypto";
import path from "node:path";
import { type ClassNode, type Node, spanOf } from "../compiler/syntax.js";
import {
  type Catalog,
  type ClassInstance,
  instanceOf,
  lineageOf,
  substituteSignature,
} from "../model/catalog.js";
import type { ClassModel, ListenerField, Member } from "../model/class.js";
import type { BoundHook, Hook, Host, HostOptions } from "../model/host.js";
import { isKnown, isPrimitive, unionMembers } from "../model/keys/key.js";
import { isVoid } from "../model/keys/forms.js";
import { keyText } from "../model/keys/text.js";
import type { Location } from "../model/location.js";
import { placementOf } from "../read/imports/placement.js";
import type { Reader } from "../read/reader.js";
import { HookFit, isSuperCaller } from "./hook-fit.js";
import { findHostMethod, type HostMethod, type Unhookable } from "./host-methods.js";

interface Draft extends HostMethod {
  hooks: BoundHook[];
  injects: boolean;
  disposes: boolean;
}

/** Works out the members that a class gets for its listeners, and for a `@Host` on it or on a base class. */
export function readHost(reader: Reader, catalog: Catalog, node: ClassNode): Host | undefined {
  const model = reader.classes.at(node);
  const lineage = lineageOf(catalog, { model, key: model.generic });
  const options = lineage.findLast((one) => one.model.host)?.model.host;
  if (!options && model.listeners.length === 0) return undefined;
  return new HostReader(reader, catalog, node, model, lineage).read(options);
}

class HostReader {
  private readonly drafts = new Map<string, Draft>();

  constructor(
    private readonly reader: Reader,
    private readonly catalog: Catalog,
    private readonly node: ClassNode,
    private readonly model: ClassModel,
    private readonly lineage: readonly ClassInstance[],
  ) {}

  read(options: HostOptions | undefined): Host {
    for (const field of this.model.listeners) this.addListener(field);
    const lifecycle = options && this.readLifecycle(options);
    const overrides = [...this.drafts.values()].map(
      ({ method, awaits, arity, innermost, hooks, injects, disposes }) => ({
        method,
        awaits,
        arity,
        innermost,
        hooks,
        injects,
        disposes,
      }),
    );
    const statement = this.node.getSourceFile().statements.find(({ end }) => end >= this.node.end)!;
    const names = this.namesAround();
    const isMixin = placementOf(this.reader, this.node) === undefined;
    return {
      declaration: this.model.declaration,
      span: spanOf(this.node),
      statement: spanOf(statement),
      innerName: this.node.name?.text,
      tag: [...names, this.lineage.length - 1, ...(isMixin ? [this.textHash()] : [])].join("$"),
      mixin: isMixin
        ? (names[0] ?? `in ${path.posix.basename(this.node.getSourceFile().fileName)}`)
        : undefined,
      hookedMethods: overrides,
      lifecycle,
    };
  }

  /** A mixin's depth is not known, and another may have the same names or none. */
  private textHash(): string {
    return createHash("sha256")
      .update(this.node.getText().replace(/\s/g, ""))
      .digest("hex")
      .slice(0, 6);
  }

  private namesAround(): string[] {
    const { syntax } = this.reader;
    const names: string[] = [];
    for (let node: Node = this.node; node.parent; node = node.parent) {
      names.unshift(syntax.nameOf(node) ?? "");
    }
    return names.map((name) => name.replace(/[^\w$]/g, "")).filter(Boolean);
  }

  private addListener(field: ListenerField): void {
    const { compiler, classes } = this.reader;
    const fieldNode = classes
      .marksOf(this.model)
      .members.find((member) => member.name === field.name && !member.isStatic)!.node!;
    const declared = compiler.nonNullable(compiler.typeAt(fieldNode));
    const type =
      (compiler.shapeOf(declared).kind === "parameter" && compiler.constraintOf(declared)) ||
      declared;
    const key = this.reader.types.of(type);
    const { hooks, faulty } = this.hooksOf({ ...field, type: key });
    if (hooks.length === 0 && !faulty) {
      this.reader.report({
        name: "invalid-hook",
        location: field.location,
        headline: `The listener ${this.nameOf(field)} has the type ${keyText(key)}, which has no hooks.`,
        fix: 'Give the field a class that has a method marked @On("method"), or remove @Listener.',
        echoesCompiler: key.kind === "unreadable" && key.unresolved,
      });
    }

    // A base class that declares the same field calls these hooks already.
    const inherited = this.lineage
      .slice(0, -1)
      .flatMap(({ model }) =>
        model.listeners
          .filter((one) => one.name === field.name && !one.name.startsWith("#"))
          .flatMap((one) => this.hooksOf(one).hooks),
      );
    for (const hook of hooks.filter(
      (one) => !inherited.some(({ name, method }) => name === one.name && method === one.method),
    )) {
      const draft = this.draftOf(hook.method);
      const property = compiler.property(type, hook.name);
      const typed = property && compiler.signatures(compiler.nonNullable(property.type()), "call");
      const misfit =
        "reason" in draft
          ? draft
          : new HookFit(
              this.reader,
              this.catalog,
              hook,
              typed?.length === 1 ? typed[0] : undefined,
              draft,
            ).misfit();
      if (misfit) {
        this.reject(
          hook.location,
          `${keyText(key)}.${hook.name} hooks "${hook.method}"`,
          misfit,
          field,
        );
      } else (draft as Draft).hooks.push(bind(field, hook));
    }
  }

  /** Base class first. An override that hooks the same method takes the earlier hook's place. */
  private hooksOf({ type }: ListenerField): { hooks: Hook[]; faulty: boolean } {
    const [key, other] = unionMembers(type).filter(
      (member) => !isPrimitive(member, "undefined", "null"),
    );
    const instance =
      key && !other ? instanceOf(this.catalog, key.kind === "named" ? key.of : key) : undefined;
    const lineage = instance ? lineageOf(this.catalog, instance) : [];
    const all = lineage.flatMap(({ model, key: owner }) =>
      model.hooks.map((hook) => ({
        ...hook,
        signature: substituteSignature(this.reader.keys, hook.signature, owner),
      })),
    );
    const hooks = new Map(all.map((hook) => [JSON.stringify([hook.name, hook.method]), hook]));
    return { hooks: [...hooks.values()], faulty: lineage.some(({ model }) => model.faulty) };
  }

  private readLifecycle({ injectOn, disposeOn, location }: HostOptions): Host["lifecycle"] {
    const isOwn = this.model.host !== undefined;
    const mark = ({ name, location: at }: Member, role: "injects" | "disposes"): void => {
      const draft = this.draftOf(name);
      if (!("reason" in draft)) draft[role] = true;
      else if (isOwn || !draft.reason.startsWith("is no method")) {
        this.reject(
          isOwn ? at : this.model.declaration.location,
          `${role === "injects" ? "injectOn" : "disposeOn"} names "${name}"`,
          draft,
        );
      }
    };
    for (const method of injectOn) mark(method, "injects");
    if (disposeOn) mark(disposeOn, "disposes");
    const component = isOwn ? this.componentOption(location) : undefined;
    if (component) this.checkInjectionIsAwaited(component, injectOn);
    const injected = new Map(
      this.lineage.flatMap(({ model }) =>
        model.injected.map(({ name, requests }) => [name, requests[0]] as const),
      ),
    );
    const listeners = this.lineage.flatMap(({ model }) => model.listeners.map(({ name }) => name));
    return {
      component: component && spanOf(component),
      disposes: disposeOn !== undefined,
      injectedListeners: [...new Set(listeners.filter((name) => injected.has(name)))].map(
        (name) => ({
          name,
          optional: injected.get(name)!.optional,
        }),
      ),
    };
  }

  private componentOption(location: Location): Node | undefined {
    const host = this.reader.classes
      .marksOf(this.model)
      .decorators.find((value) => value.kind === "applied" && value.name === "Host");
    const node =
      host?.kind === "applied" && host.argument.kind === "record"
        ? host.argument.fields.get("component")?.node
        : undefined;
    if (
      node &&
      node.getSourceFile() === this.node.getSourceFile() &&
      node.pos >= location.start &&
      node.end <= location.end
    ) {
      return node;
    }
    this.reader.report({
      name: "invalid-declaration",
      location,
      headline: "The component option must be written inside @Host itself.",
      fix: "Write @Host({ component: (self) => ..., injectOn: ... }) on the class.",
    });
    return undefined;
  }

  private checkInjectionIsAwaited(component: Node, injectOn: readonly Member[]): void {
    const { compiler, types } = this.reader;
    const [signature] = compiler.signatures(compiler.typeAt(component), "call");
    const inject = signature && compiler.property(signature.result(), "inject");
    const overloads = inject ? compiler.signatures(inject.type(), "call") : [];
    const chosen =
      overloads.find(
        ({ parameters: [target] }) =>
          target && compiler.isAssignable(compiler.typeAt(this.node), target.type),
      ) ?? overloads[0];
    const hasty = injectOn.find(({ name }) => this.drafts.get(name)?.awaits === "never");
    if (chosen && hasty && isKnown(types.of(chosen.result()), "Promise")) {
      this.reader.report({
        name: "async-required",
        location: hasty.location,
        headline: `Injecting ${this.model.declaration.name} has to be awaited, and "${hasty.name}" does not return a promise.`,
        fix: "Inject on a method that returns a promise, or make what the host needs ready first with asyncComponent, and let inject return void.",
      });
    }
  }

  private draftOf(method: string): Draft | Unhookable {
    const found = this.drafts.get(method) ?? findHostMethod(this.reader, this.node, method);
    if ("reason" in found) return found;
    if (!this.drafts.has(method)) {
      this.drafts.set(method, { ...found, hooks: [], injects: false, disposes: false });
    }
    return this.drafts.get(method)!;
  }

  private reject(
    location: Location,
    subject: string,
    { reason, fix }: Unhookable,
    field?: ListenerField,
  ): void {
    const notes = field && [
      { text: `It is the listener ${this.nameOf(field)}`, location: field.location },
    ];
    this.reader.report({
      name: "invalid-hook",
      location,
      headline: `${subject}, which ${reason}.`,
      notes,
      fix,
    });
  }

  private nameOf(field: ListenerField): string {
    return `${this.model.declaration.name}.${field.name}`;
  }
}

function bind(field: ListenerField, { name, order, signature }: Hook): BoundHook {
  const { parameters, rest, result } = signature;
  const takes = parameters.map((parameter, index) =>
    isSuperCaller(parameter)
      ? "caller"
      : rest && index === parameters.length - 1
        ? "rest"
        : "argument",
  );
  return { field: field.name, name, order, takes, isVoid: isVoid(result) };
}
