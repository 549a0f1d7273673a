// Prints the members of a component's class. Entry points take their types from its interface.
import type { EntryPointNode } from "../../graph/graph.js";
import type { Signature } from "../../model/class.js";
import { supplied } from "../../model/keys/forms.js";
import { type Declaration, isKnown, type Key, unionMembers } from "../../model/keys/key.js";
import { named, run } from "../plan/build.js";
import type { Expression, Field, Method } from "../plan/code.js";
import { block, type Doc, join, newLine } from "../print/doc.js";
import { memberName, quote } from "../print/text.js";
import { TypedCodePrinter, withoutUnusedParameters } from "./code.js";
import { usesLocal } from "./locals.js";

export class MemberPrinter extends TypedCodePrinter {
  field({ name, type, startsUnset }: Field): Doc {
    if (startsUnset) return `${name}: ${this.types.orUndefined(type)};`;
    return `${type.kind === "boolean" ? "" : "readonly "}${name}: ${this.types.type(type)};`;
  }

  /** A field for a user's class, which a lazy subcomponent sets before anything needs it. */
  classField(name: string, held: Declaration): Doc {
    const type = this.imports.nameOf(this.program.valueOf(held), "type");
    return `${name}: typeof ${type} | undefined;`;
  }

  classGetter(name: string, held: Declaration): Doc {
    const value = this.imports.nameOf(this.program.valueOf(held), "value");
    return [`get ${name}(): typeof ${value} `, block([`return ${value};`])];
  }

  /** A method that is no entry point. */
  method(method: Method): Doc {
    if (method.name === "$lend") {
      // It gives back whatever it is given.
      const head = `$lend<T>(${method.parameters[0].name}: T): T `;
      return [head, this.block(method.body)];
    }
    // Its callers pass every argument, so an unused parameter has to stay.
    const unused = method.parameters.filter(({ name }) => !usesLocal(method.body, name));
    const uses = unused.map(({ name }) => run({ kind: "void", operand: named(name) }));
    const result = method.result && this.types.type(method.result);
    if (uses.length === 0) return this.define(method, result);
    return this.define({ ...method, body: [...uses, ...method.body] }, result);
  }

  entryPoint(method: Method, entry: EntryPointNode): Doc {
    const { point, kind } = entry;
    if (point.kind === "property") return this.getter(method, entry, point.type);
    switch (kind) {
      case "forwarded":
        return this.forwardedMethod(method, entry, point.overloads);
      case "inject":
        return this.injectMethod(method, entry, point.overloads);
      case "request":
      case "factory": {
        const result = this.resultOf(method, [point.overloads[0].result]);
        return this.define(withoutUnusedParameters(method), result);
      }
    }
  }

  private define(method: Method, result: string | undefined): Doc {
    const { name, kind, isStatic, isAsync } = method;
    return [
      isStatic ? "static " : "",
      isAsync ? "async " : "",
      kind === "getter" ? "get " : "",
      typeof name === "string" ? memberName(name) : `[Symbol.${name.symbol}]`,
      this.signature(method),
      result === undefined ? " " : `: ${result} `,
      this.block(method.body),
    ];
  }

  /** An async method's result must be one promise, whatever the interface allows beside it. */
  private resultOf({ isAsync }: Method, results: readonly Key[]): string {
    const { keys } = this.program.catalog;
    const all = keys.union(results);
    if (!isAsync || isKnown(all, "Promise")) return this.types.key(all);
    const promised = unionMembers(keys.defined(all).key).map((member) =>
      isKnown(member, "Promise") ? member.args[0] : member,
    );
    return `Promise<${this.types.key(keys.union(promised))}>`;
  }

  private getter(method: Method, { point }: EntryPointNode, type: Key): Doc {
    const [only] = method.body;
    const isExact = point.optional && this.program.hasExactOptionals;
    if (!isExact || only.kind !== "return") {
      const isNullable = point.optional;
      return this.define(method, this.types.type({ kind: "key", key: type, isNullable }));
    }
    const defined = this.program.catalog.keys.defined(type).key;
    return this.exactGetter(point.name, this.types.key(defined), this.expression(only.value!));
  }

  /** Under `exactOptionalPropertyTypes`, no getter that may give `undefined` implements `name?: T`. */
  private exactGetter(name: string, type: string, value: Doc): Doc {
    const body = block([["return ", this.allowUndefined(value), ";"]]);
    return [`get ${memberName(name)}(): ${type} `, body];
  }

  /** A bound method keeps all its overloads and type parameters. */
  private forwardedMethod(
    method: Method,
    entry: EntryPointNode,
    overloads: readonly Signature[],
  ): Doc {
    const { name, optional } = entry.point;
    const owner = entry.owner.model.key;
    const type = `${this.types.operand(owner)}[${quote(name)}]`;
    if (!optional && overloads.length === 1 && !this.program.isGenericMethod(owner, name)) {
      const head = `${memberName(name)}(...${method.parameters[0].name}: Parameters<${type}>)`;
      return [head, `: ReturnType<${type}> `, this.block(method.body)];
    }
    const source = forwardedMember(method);
    const bound = [
      this.expression(source),
      optional ? "?.bind(" : ".bind(",
      this.expression(source.object),
      ")",
    ];
    if (optional && this.program.hasExactOptionals) {
      return this.exactGetter(name, `NonNullable<${type}>`, bound);
    }
    return [`get ${memberName(name)}(): ${type} `, block([["return ", bound, ";"]])];
  }

  private injectMethod(
    method: Method,
    entry: EntryPointNode,
    overloads: readonly Signature[],
  ): Doc {
    const { name } = entry.point;
    const { keys } = this.program.catalog;
    const key = keys.union(overloads.map(({ parameters }) => parameters[0].key));
    const parameters = [{ name: method.parameters[0].name, type: { kind: "key", key } as const }];
    const results = overloads.map(({ result }) => result);
    const implementation = this.define({ ...method, parameters }, this.resultOf(method, results));
    const isGeneric = this.program.isGenericMethod(entry.owner.model.key, name);
    if (overloads.length === 1 && !isGeneric) return implementation;

    const signatures = overloads.map(({ parameters: [target], result }) => {
      const type = this.types.key(target.key);
      const given = supplied(keys, result);
      if (!isGeneric || given.key !== target.key) {
        return `${memberName(name)}(target: ${type}): ${this.types.key(result)};`;
      }
      const same = given.asynchronous ? "Promise<$Target>" : "$Target";
      return `${memberName(name)}<$Target extends ${type}>(target: $Target): ${same};`;
    });
    return join([...signatures, implementation], newLine);
  }
}

/** The `dependency.name` in `return dependency.name(...args)` or `return dependency.name && ...`. */
function forwardedMember({ body: [only] }: Method): Extract<Expression, { kind: "member" }> {
  const value = only.kind === "return" ? only.value : undefined;
  let source = value?.kind === "binary" ? value.operands[0] : undefined;
  if (value?.kind === "call") source = value.callee;
  if (source?.kind !== "member") throw new Error("A forwarded method has an unknown form");
  return source;
}
