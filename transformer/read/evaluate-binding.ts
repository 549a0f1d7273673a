import type ts from "typescript";
import type { Contribution, MapKey } from "../model/class.js";
import type { Keys } from "../model/keys/keys.js";
import { asFunction } from "./evaluate-function.js";
import type { Reader } from "./reader.js";
import { type BindingFunction, invalidValue, type Value, type ValueShape } from "./value.js";

export const mapKeyKinds = "a string or number constant, an enum member or a class";

/** Evaluates a call of `bind`, `intoSet` or `intoMap`. */
export function evaluateBinding(
  reader: Reader,
  name: BindingFunction,
  call: ts.CallExpression,
): ValueShape {
  const { keys, types, values } = reader;
  const args = [...call.arguments].map((argument) => values.of(argument));
  const key = name === "intoMap" ? args.shift() : undefined;
  const [source] = args;
  const [type, from] = [...(call.typeArguments ?? [])].map((node) => types.ofNode(node));
  const keyText = name === "intoMap" ? '"key", ' : "";
  if (!type) {
    return invalidValue(
      `${name} needs a type argument that says what it binds.`,
      `Write the type, as in ${name}<Store>(${keyText}${source?.node?.getText() ?? "DiskStore"}). It is never inferred, since that would give the source's own type.`,
    );
  }
  if ((source === undefined) === (from === undefined)) {
    return invalidValue(
      `${name} takes either a source or a second type argument.`,
      `Write ${name}<Store>(${keyText}DiskStore), or ${name}<Store, DiskStore>(${keyText.slice(0, -2)}) for whatever binds DiskStore.`,
    );
  }

  let contribution: Contribution | undefined;
  if (name === "intoSet") contribution = { kind: "element" };
  if (name === "intoMap") {
    const mapKey = key && mapKeyOf(keys, key);
    if (!mapKey) {
      return invalidValue(
        "The key of intoMap must be known at compile time.",
        `Write ${mapKeyKinds}, directly or through a const.`,
      );
    }
    contribution = { kind: "entry", mapKey };
  }
  return {
    kind: "binding",
    type,
    contribution,
    from,
    source: source && asFunction(reader, source),
  };
}

export function mapKeyOf(keys: Keys, key: Value): MapKey | undefined {
  if (key.kind === "constant") return { kind: "constant", value: key.value, type: key.type };
  if (key.kind !== "class" || key.scope) return undefined;
  return { kind: "class", value: key.declaration, type: keys.constructorOf(key.declaration) };
}
