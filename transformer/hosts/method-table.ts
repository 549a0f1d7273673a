import type { ClassNode } from "../compiler/syntax.js";
import type { BoundHook, HookedMethod } from "../model/host.js";
import type { Reader } from "../read/reader.js";
import { findHostMethod, type HookFault, type HostMethod, isHookFault } from "./host-methods.js";

/** A method of the host, with what has been attached to it so far. */
export interface MethodDraft extends HostMethod {
  readonly hooks: BoundHook[];
  injects: boolean;
  disposes: boolean;
}

/** The methods of one host that hooks, `injectOn` or `disposeOn` name, in the order first named. */
export class MethodTable {
  private readonly drafts = new Map<string, MethodDraft>();

  constructor(
    private readonly reader: Reader,
    private readonly host: ClassNode,
  ) {}

  get(name: string): MethodDraft | undefined {
    return this.drafts.get(name);
  }

  getOrAdd(name: string): MethodDraft | HookFault {
    const existing = this.drafts.get(name);
    if (existing) return existing;

    const method = findHostMethod(this.reader, this.host, name);
    if (isHookFault(method)) return method;
    const draft = { ...method, hooks: [], injects: false, disposes: false };
    this.drafts.set(name, draft);
    return draft;
  }

  /** The methods as plain data, without the checker's signatures. */
  toModel(): HookedMethod[] {
    return [...this.drafts.values()].map((draft) => {
      const { method, awaits, arity, parameterNames, innermost, hooks, injects, disposes } = draft;
      return { method, awaits, arity, parameterNames, innermost, hooks, injects, disposes };
    });
  }
}
