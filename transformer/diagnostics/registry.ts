export interface DiagnosticInfo {
  /** The number that compilers and editors show as `TS<code>`. */
  readonly code: number;
  readonly category: "error" | "advice";
  readonly summary: string;
}

const error = (code: number, summary: string): DiagnosticInfo => ({
  code,
  category: "error",
  summary,
});
const advice = (code: number, summary: string): DiagnosticInfo => ({
  code,
  category: "advice",
  summary,
});

/** Every error and advice. Names and codes are public and never change. */
export const registry = {
  "missing-binding": error(990001, "Something is asked for, and nothing says how to make it."),
  "duplicate-binding": error(990002, "There are two ways to make one type."),
  "dependency-cycle": error(990003, "Objects need each other, so none of them can be made first."),
  "invalid-key": error(990004, "A type is too general to say which object is meant."),
  "nullable-binding": error(
    990005,
    "A value that may be `undefined` is given to something that cannot take `undefined`.",
  ),
  "invalid-declaration": error(
    990006,
    "A decorator, call or option is used where it has no meaning.",
  ),
  "inaccessible-class": error(990007, "The generated wiring cannot import a class that it needs."),
  "missing-module-instance": error(
    990008,
    "A module cannot be constructed, and its instance is not an input.",
  ),
  "scope-mismatch": error(990009, "A scoped binding has no component with its scope to keep it."),
  "captive-dependency": error(
    990010,
    "A long-lived object needs something that only a shorter-lived component has.",
  ),
  "scope-reused": error(990011, "A component has the same scope as an ancestor or a dependency."),
  "singleton-not-root": error(
    990012,
    "A `Singleton` component is a subcomponent, or depends on a scoped component.",
  ),
  "multiple-scoped-dependencies": error(
    990013,
    "A scoped component depends on more than one scoped component.",
  ),
  "duplicate-map-key": error(990014, "Two contributions to one map have the same key."),
  "invalid-factory": error(990015, "A factory's parameters do not fit what it makes."),
  "async-required": error(
    990016,
    "Something has to be awaited, and is asked for without a promise.",
  ),
  "async-disposal": error(
    990017,
    "Disposal has to be awaited, in a component that is only `Disposable`.",
  ),
  "unused-override": error(
    990018,
    "An entry of `overrides` or `without`, or an input of a variant, changes nothing.",
  ),
  "invalid-hook": error(990019, "A hook does not match a method of its host."),
  "invalid-library": error(
    990020,
    "A library's declaration files lack metadata that this version can read.",
  ),
  "limit-exceeded": error(990021, "The graph is deeper or larger than Quillon supports."),
  "invalid-option": error(
    990022,
    "The tsconfig plugin entry has an unknown option or a wrong value.",
  ),
  "unsupported-toolchain": error(
    990023,
    "This compiler version or tool set-up cannot produce correct wiring.",
  ),
  "outside-project": error(990024, "A file uses Quillon, and no tsconfig includes it."),
  "internal-error": error(990025, "Quillon itself failed."),
  "lost-contribution": error(990026, "A contribution misses the collection that it was meant for."),
  "stale-wiring": error(990027, "A file that `quillon generate` writes is missing or out of date."),
  "split-scope": advice(
    990101,
    "Root components that can run in one program each keep their own copy of a scoped binding.",
  ),
  "optional-out-of-reach": advice(
    990102,
    "A scoped binding's optional request is bound only in a shorter-lived component.",
  ),
  "uninjected-subclass": advice(
    990103,
    "A subclass of an inject target has `@Inject` members that no component injects.",
  ),
  "unused-binding": advice(990104, "No component reaches a provider, listed class or input."),
  "left-out-of-collection": advice(
    990105,
    "A listed class or contribution fits a collection that is asked for, and is not in it.",
  ),
  "foreign-injection": advice(
    990106,
    "A class that Quillon makes has members that another container was meant to inject.",
  ),
  "eager-import": advice(990107, "An import loads the code of a lazy subcomponent at the start."),
} as const;

export type DiagnosticName = keyof typeof registry;
