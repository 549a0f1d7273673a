// A parameter that nothing binds may be one that the caller should pass, through a factory.
import { type Code, code, type Repair, repair, typeOf } from "../../diagnostics/repair.js";
import { type Catalog, substituteSignature } from "../../model/catalog.js";
import type { Request } from "../../model/class.js";
import { keyFault } from "../../model/keys/forms.js";
import { type Edge, type GraphNode, isNode } from "../graph.js";
import { labelOf, parametersText, wantedText } from "../wording.js";
import { isWritten, retypeRequest } from "./fix.js";

/** More plain values than this are settings, not the arguments of one call. */
const mostPassed = 4;

export interface FactoryFix {
  /** A sentence. */
  readonly text: string;
  readonly repairs: readonly Repair[];
}

/** How to pass a parameter at call time, if what takes it can have a factory. */
export function factoryFix(catalog: Catalog, edge: Edge): FactoryFix | undefined {
  const { from, request, member } = edge;
  if (!isNode(from) || member || from.binding.scope || edge.wrappers.length > 0) return undefined;
  const { reachedBy, binding } = from;
  const all = parametersOf(catalog, from);
  const isThis = ({ location }: Request): boolean => location === request.location;
  if (!all.some(isThis) || !isWritten(reachedBy)) return undefined;

  const product = wantedText(reachedBy);
  const condition = `If ${request.name} differs for each ${product}`;
  const asker = labelOf(reachedBy.from);
  if (binding.kind === "factory" || binding.kind === "function-factory") {
    const text = `${condition}, add ${parametersText(catalog, [request])} to the parameters of its factory in ${asker}.`;
    return { text, repairs: [] };
  }

  const isBare = ({ key, optional }: Request): boolean => !optional && keyFault(key) === "bare";
  const passed = all.filter((parameter) => isThis(parameter) || isBare(parameter));
  if (passed.length > mostPassed) return undefined;
  const list = parametersText(catalog, passed);
  const factory = `(${list}) => ${product}`;
  if (!isNode(reachedBy.from)) {
    const method = `${reachedBy.request.name}(${list}): ${product}`;
    return { text: `${condition}, make ${asker} a factory: ${method}.`, repairs: [] };
  }
  const text = `${condition}, ask for a factory in ${asker}, in place of ${product}: ${factory}.`;
  if (reachedBy.wrappers.length > 0 || reachedBy.optional) return { text, repairs: [] };
  const change = retypeRequest(reachedBy, factoryCode(passed, reachedBy), "broken");
  return { text, repairs: [repair(`Ask for the factory ${factory}`, change)] };
}

function parametersOf({ keys }: Catalog, { binding }: GraphNode): readonly Request[] {
  if (binding.kind === "class" || binding.kind === "factory") {
    const [signature] = binding.instance.model.constructors();
    return substituteSignature(keys, signature, binding.instance.key).parameters;
  }
  const isFunction = "callee" in binding && binding.callee.kind === "function";
  return isFunction ? binding.signature.parameters : [];
}

function factoryCode(passed: readonly Request[], { key, request }: Edge): Code {
  const parameters = passed.flatMap(
    ({ name, key: type, location }, index) =>
      code`${index > 0 ? ", " : ""}${name}: ${typeOf(type, location)}`,
  );
  return code`(${parameters}) => ${typeOf(key, request.location)}`;
}
