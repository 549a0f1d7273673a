// Runs a script on one form of the request scope, and gives all that happened.
import fc from "fast-check";

const action = fc.record({
  kind: fc.constantFrom("get", "get", "get", "get", "open", "close", "close", "take", "stop"),
  request: fc.nat(2),
  entry: fc.nat(4),
});

/** What the next constructor or disposer does: mostly nothing. */
const surprise = fc.oneof(
  { weight: 6, arbitrary: fc.constant(undefined) },
  { weight: 1, arbitrary: fc.constant({ kind: "throw" }) },
  { weight: 2, arbitrary: action },
);

export const script = fc.record({
  actions: fc.array(action, { minLength: 2, maxLength: 8 }),
  surprises: fc.array(surprise, { minLength: 12, maxLength: 12 }),
});

export function drive({ App, world }, form, { actions, surprises }) {
  const events = [];
  const names = new Map();
  const left = [...surprises];
  const app = App.create();
  const requests = [app[form]()];

  function perform({ kind, request, entry }) {
    const scope = requests[request % requests.length];
    const entries = [4, 3, 2, 1, 0].map((index) => `entry${index}`).filter((name) => name in scope);
    if (kind === "get") return scope[entries[entry % entries.length]]();
    if (kind === "open") return void requests.push(app[form]());
    if (kind === "close") return scope[Symbol.dispose]();
    return kind === "take" ? app.take() : app[Symbol.dispose]();
  }

  function attempt(step) {
    try {
      events.push(`${step.kind} gives ${names.get(perform(step))}`);
    } catch (error) {
      const messages = (error.errors ?? [error]).map(({ message }) => message).join(" and ");
      events.push(`${step.kind} throws ${messages.replace(/Written|Listed/g, "Request")}`);
    }
  }

  function happen(event) {
    events.push(event);
    const next = left.shift();
    if (next?.kind === "throw") throw new Error(`failure of ${event}`);
    if (next) attempt(next);
  }

  let latest;
  Object.assign(world, {
    pass: (value) => value,
    latest: () => latest,
    made(object, name, hasHiddenDisposer) {
      names.set(object, `${name}#${names.size}`);
      if (hasHiddenDisposer) object[Symbol.dispose] = () => world.disposed(object, "itself");
      happen(`new ${names.get(object)}`);
      latest = object;
    },
    disposed(object, how) {
      latest = object;
      happen(`${names.get(object)} is disposed by ${how}`);
    },
  });
  for (const step of [...actions, { kind: "stop", request: 0 }]) attempt(step);
  return events;
}
