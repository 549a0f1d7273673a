import { locate, locateWhole } from "../compiler/locations.js";
import type { Node } from "../compiler/syntax.js";
import type { Input } from "../model/component.js";
import { hasDependsOn } from "../model/keys/forms.js";
import { isKnown, type Key, unionMembers } from "../model/keys/key.js";
import type { Faults } from "./faults.js";
import { typeText } from "./messages/type-text.js";
import type { Reader } from "./reader.js";

/** Reads the tuple in `component<App, [config: Config]>()`. `node` is where it is written. */
export function readInputs(reader: Reader, tuple: Key, node: Node, faults: Faults): Input[] {
  const { syntax } = reader;
  if (tuple.kind !== "tuple" || tuple.kinds.includes("rest")) {
    faults.invalid(
      locateWhole(node),
      `Inputs must be a tuple of fixed length, and ${inputsText(reader, tuple, node)} is not.`,
      "List them one by one, as in [config: Config, user: User].",
    );
    return [];
  }

  // Behind an alias or a spread, an input has no node of its own to take a name and location from.
  const isWrittenOut =
    syntax.is(node, "TupleType") && node.elements.length === tuple.elements.length;

  return tuple.elements.map((element, index) => {
    const elementNode = isWrittenOut ? node.elements[index] : undefined;
    const label = elementNode && syntax.nameOf(elementNode);
    const location = locate(elementNode ?? node);
    const isDependency = unionMembers(element).some(hasDependsOn);
    if (isDependency && element.kind === "union") {
      faults.invalid(
        location,
        "A dependency must be one type, and cannot be optional.",
        "Write DependsOn<T> with an interface or class for T.",
      );
    }
    return {
      key: withoutDependsOn(reader, element),
      isDependency,
      location,
      optional: tuple.kinds[index] === "optional",
      name: label ?? `input${index}`,
    };
  });
}

function inputsText(reader: Reader, inputs: Key, node: Node): string {
  return reader.syntax.is(node, "TypeReference") ? node.getText() : typeText(reader, inputs);
}

/** Turns `DependsOn<T>`, which is `T` intersected with a marker, back into `T`. */
function withoutDependsOn(reader: Reader, key: Key): Key {
  const { keys } = reader;
  if (key.kind === "named") return keys.named(key.name, withoutDependsOn(reader, key.of));
  if (key.kind !== "intersection") return key;
  return keys.intersection(key.members.filter((member) => !isKnown(member, "Dependency")));
}
