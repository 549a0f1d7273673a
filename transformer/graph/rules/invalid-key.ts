import type { Key } from "../../model/keys/key.js";
import { keyFault } from "../../model/keys/forms.js";
import { keyText } from "../../model/keys/text.js";
import type { Location } from "../../model/location.js";
import type { Problem } from "../problems.js";

/** The error for a type that is not a key. `subject` starts the sentence: "Client asks for". */
export function invalidKey(
  key: Key,
  location: Location,
  subject: string,
  name = "name",
): Problem | undefined {
  const fault = keyFault(key);
  if (!fault) return undefined;
  const text = keyText(key);
  const unreadable = keyText(key.unreadablePart ?? key);
  const isNothing = text === "void" || text === "undefined" || text === "never";
  const [reason, fix] = {
    bare: isNothing
      ? [
          "which is not a value",
          "Write the type of the object that is meant, such as a class or an interface.",
        ]
      : [
          "which is too general to say what is meant: every alias of it is the same type",
          `Name it, as Named<${JSON.stringify(name)}, ${text === "any" ? "unknown" : text}>, both where it is provided and where it is needed.`,
        ],
    unresolved: [
      `and the compiler cannot resolve ${unreadable}`,
      "Correct the type or its import.",
    ],
    unreadable: [
      `and ${unreadable} cannot be told apart from other types at compile time`,
      "Declare an interface for it, and use that on both sides.",
    ],
    generic: [
      "which has a type parameter that nothing fills in",
      "Use a concrete type, or a type parameter of the class with a subclass that fills it in.",
    ],
    wrapper: [
      "which is a way of asking, and cannot be bound",
      "Write the plain type here, without Provider or Lazy. Whoever asks for it can add those.",
    ],
    "named-wrapper": [
      "but Named goes inside Provider, Lazy and Promise",
      'Write Provider<Named<"name", T>>, and so for the others.',
    ],
    "loose-name": ["whose name is not one string literal", 'Write Named<"name", T>.'],
  }[fault];
  return {
    name: "invalid-key",
    location,
    headline: `${subject} ${text}, ${reason}.`,
    fix,
    echoesCompiler: fault === "unresolved",
  };
}
