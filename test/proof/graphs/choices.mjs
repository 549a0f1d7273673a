// The random choices behind one program. Numbers are reduced to whatever range is valid, so every choice can shrink.
import fc from "fast-check";

const pick = fc.nat(59);
const oneIn = (odds) => fc.nat(odds - 1).map((roll) => roll === odds - 1);
const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: "max" });

const wrappers = fc.constantFrom(
  ...Array(8).fill([]),
  ["Provider"],
  ["Lazy"],
  ["Promise"],
  ["Provider", "Promise"],
  ["Lazy", "Promise"],
  ["Provider", "Lazy"],
  ["Lazy", "Provider"],
);

const request = fc.record({
  target: pick,
  wrappers,
  element: fc.constantFrom([], [], ["Provider"], ["Lazy"]),
  spelling: pick,
  optional: fc.constantFrom(false, false, false, false, "union", "default"),
  factory: oneIn(8),
  child: oneIn(16),
  plain: oneIn(3),
});

const member = fc.record({
  method: fc.boolean(),
  inherited: oneIn(3),
  async: oneIn(5),
  requests: list(request, 0, 2),
});

const binding = fc.record({
  kind: fc.constantFrom(
    "provider",
    "provider",
    "provider",
    "provider",
    "listed",
    "listed",
    "input",
    "dependency",
  ),
  component: fc.oneof(fc.constant(0), pick),
  module: pick,
  scope: fc.constantFrom("none", "none", "none", "own", "own", "own", "own", "other", "Reusable"),
  async: oneIn(4),
  static: fc.boolean(),
  requests: list(request, 0, 3),
  members: fc.oneof(fc.constant([]), list(member, 1, 3)),
  disposer: fc.constantFrom("none", "sync", "sync", "async", "both"),
  disposes: fc.constantFrom("none", "none", "none", "sync", "async"),
  handsBack: oneIn(4),
  several: oneIn(5),
  promisedElements: fc.boolean(),
  thenable: oneIn(6),
  composite: oneIn(8),
  link: fc.constantFrom(...Array(6).fill(undefined), "method", "method", "from", "implements"),
  written: fc.constantFrom("decorated", "decorated", "entry", "bind"),
  destructures: oneIn(4),
  file: pick,
});

const key = fc.record({
  form: fc.constantFrom(
    "class",
    "class",
    "class",
    "interface",
    "interface",
    "generic",
    "named",
    "falsy",
    "set",
    "set",
    "map",
    "assisted",
  ),
  bindings: list(binding, 1, 4),
  file: pick,
});

const component = fc.record({
  parent: pick,
  scope: fc.constantFrom("own", "own", "own", "shared", "none"),
  disposal: fc.constantFrom("none", "sync", "async", "async"),
  attachedByOption: oneIn(3),
  lazy: oneIn(3),
  modules: list(
    fc.record({ includes: list(pick, 0, 2), rank: pick, defined: fc.boolean(), file: pick }),
    1,
    3,
  ),
  entries: list(request, 1, 5),
  file: pick,
});

export const programChoices = fc.record({
  keys: list(key, 2, 14),
  components: list(component, 1, 5),
  starts: oneIn(4),
  overrides: fc.oneof(fc.constant([]), list(fc.record({ target: pick, binding }), 1, 3)),
  /** Whether anything is written with functions, `provides`, object parameters or `without`. */
  functions: fc.constantFrom(false, true, true),
  overridesInPlace: fc.boolean(),
  leavesOut: oneIn(3),
  files: fc.integer({ min: 1, max: 3 }),
});

const step = fc.record({
  actions: list(fc.nat(999), 1, 2),
  disposes: oneIn(12),
  fails: oneIn(6),
  culprit: pick,
  gate: pick,
});

/** What is done to a built program. Each number picks among the things that can be done at that moment. */
export const script = list(step, 1, 40);
