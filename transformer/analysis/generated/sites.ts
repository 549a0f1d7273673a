// The places in a graph that have a type: parameters, results, members and inputs. A key with no
// name of its own is written as the user wrote it at such a place, or as the type of that place.
import type { TypeText } from "../../emit/typed/program.js";
import { quote } from "../../emit/print/text.js";
import type { Callable } from "../../graph/binding.js";
import type { Component, Graph, GraphNode } from "../../graph/graph.js";
import { type Catalog, type ClassInstance, substituteSignature } from "../../model/catalog.js";
import type { Request, Signature } from "../../model/class.js";
import type { InterfaceMember } from "../../model/component.js";
import type { Declaration, Key } from "../../model/keys/key.js";
import type { Location } from "../../model/location.js";
import { operand, text } from "./type-text.js";

type Derive = () => TypeText | undefined;

export interface Site {
  readonly key: Key;
  /** Words for an alias of its type. */
  readonly name: string;
  readonly location: Location;
  /** Its type in terms of its holder's, such as `ReturnType<typeof connect>`. */
  readonly derive: Derive;
}

export interface Holders {
  typeOf(key: Key): TypeText | undefined;
  typeQuery(declaration: Declaration, args: readonly Key[]): TypeText | undefined;
}

/** Those that make a value come before those that ask for it, since they change less often. */
export function sitesOf(graphs: readonly Graph[], catalog: Catalog, holders: Holders): Site[] {
  const finder = new SiteFinder(catalog, holders);
  const nodes = graphs.flatMap((graph) => graph.nodes);
  const components = graphs.flatMap((graph) => graph.components);
  return [
    ...components.flatMap((component) => finder.inputs(component)),
    ...nodes.flatMap((node) => finder.results(node)),
    ...components.flatMap((component) => finder.entryPoints(component)),
    ...nodes.flatMap((node) => finder.requests(node)),
  ];
}

export function within(outer: Derive, wrap: (type: TypeText) => TypeText): Derive {
  return () => {
    const type = outer();
    return type && wrap(type);
  };
}

function memberOf(owner: Derive, name: string): Derive {
  return within(owner, (type) => text`${operand(type)}[${quote(name)}]`);
}

function resultOf(callee: Derive): Derive {
  return within(callee, (type) => text`ReturnType<${type}>`);
}

/** `list` is the tuple of all the parameters. */
function parameterSites(parameters: readonly Request[], list: Derive): Site[] {
  return parameters.flatMap((request, index) => {
    const derive = within(list, (type) => text`${type}[${String(index)}]`);
    const whole = within(derive, (type) => text`NonNullable<${type}>`);
    const properties = (request.properties?.() ?? []).map((property) => ({
      ...property,
      derive: memberOf(whole, property.name),
    }));
    // A default value adds `undefined` to the parameter's type, and not to its key.
    const hasDefault = request.optional && request.key.kind !== "union";
    return [{ ...request, derive: hasDefault ? whole : derive }, ...properties];
  });
}

function callSites(parameters: readonly Request[], callee: Derive): Site[] {
  return parameterSites(
    parameters,
    within(callee, (type) => text`Parameters<${type}>`),
  );
}

/** The places in a function type. */
export function signatureSites(
  { parameters, result }: Signature,
  { name, location, derive }: Omit<Site, "key">,
): Site[] {
  return [
    { key: result, name, location, derive: resultOf(derive) },
    ...callSites(parameters, derive),
  ];
}

class SiteFinder {
  constructor(
    private readonly catalog: Catalog,
    private readonly holders: Holders,
  ) {}

  /** The type of a component's `const` depends on its wiring, so an input's cannot be derived from it. */
  inputs({ model }: Component): Site[] {
    const { name, location } = model.declaration;
    const places = [{ key: model.key, name, location }, ...model.inputs];
    return places.map((place) => ({ ...place, derive: () => undefined }));
  }

  entryPoints({ model }: Component): Site[] {
    return model.entryPoints.flatMap((point) => this.member(model.key, point));
  }

  results({ binding }: GraphNode): Site[] {
    const { key, location } = binding;
    if (binding.kind === "dependency") return this.member(binding.input.key, binding.member);
    if (binding.kind === "bind") return [{ key, name: "bound", location, derive: () => undefined }];
    if (!("callee" in binding)) return [];
    const { callee, signature } = binding;
    const name = callee.kind === "function" ? callee.declaration.name : callee.name;
    return [{ key: signature.result, name, location, derive: resultOf(this.callee(binding)) }];
  }

  requests({ binding, injections }: GraphNode): Site[] {
    if ("callee" in binding) return callSites(binding.signature.parameters, this.callee(binding));
    if (!("instance" in binding)) return [];
    const { instance } = binding;
    const ofMembers = injections.flatMap(({ member }) => {
      const derive = memberOf(() => this.holders.typeOf(instance.key), member.name);
      if (member.kind === "method") return callSites(member.requests, derive);
      return [{ ...member.requests[0], derive }];
    });
    return [...this.constructorSites(instance), ...ofMembers];
  }

  private constructorSites({ model, key }: ClassInstance): Site[] {
    const [signature, overload] = model.constructors();
    if (!signature || overload) return [];
    const { parameters } = substituteSignature(this.catalog.keys, signature, key);
    const query = (): TypeText | undefined => this.holders.typeQuery(model.declaration, key.args);
    return parameterSites(
      parameters,
      within(query, (type) => text`ConstructorParameters<${type}>`),
    );
  }

  private member(owner: Key, member: InterfaceMember): Site[] {
    const { name, location, optional } = member;
    const derive = memberOf(() => this.holders.typeOf(owner), name);
    if (member.kind === "property") return [{ key: member.type, name, location, derive }];
    if (member.overloads.length !== 1) return [];
    const method = optional ? within(derive, (type) => text`NonNullable<${type}>`) : derive;
    return signatureSites(member.overloads[0], { name, location, derive: method });
  }

  private callee({ callee }: Callable): Derive {
    const { holders } = this;
    switch (callee.kind) {
      case "function":
        return () => holders.typeQuery(callee.declaration, callee.args ?? []);
      case "static-method": {
        const { declaration } = callee.module.instance.model;
        return memberOf(() => holders.typeQuery(declaration, []), callee.name);
      }
      case "instance-method":
        return memberOf(() => holders.typeOf(callee.module.instance.key), callee.name);
    }
  }
}
