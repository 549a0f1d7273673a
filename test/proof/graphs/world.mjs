// What the bodies of generated classes and providers do: they report here. The interpreter makes the same calls.
import { membersOf } from "./rules.mjs";

export class Failure extends Error {}

export class World {
  fallback = Symbol("default value");
  /** Each object's binding and arguments. */
  records = new Map();
  events = [];
  disposals = [];
  /** Asynchronous work waits here until the driver lets it go on. */
  gates = [];
  /** The label of the binding that throws whenever it runs. */
  failing;
  /** Why the documentation does not say what happens from here on. */
  open;
  /** Objects finished in one epoch may be finished in any order. */
  epoch = 0;
  ordered = true;
  #disposing = 0;

  constructor(plan) {
    const bindings = [...plan.keys.flatMap((key) => key.bindings), ...plan.overrides];
    this.bindings = new Map(bindings.map((binding) => [binding.label, binding]));
  }

  unspecified(reason) {
    this.open ??= reason;
  }

  beginUnordered() {
    this.ordered = false;
    this.epoch++;
  }

  construct(object, label, args) {
    this.#run(label, `new ${label}`);
    const binding = this.bindings.get(label);
    const record = this.#record(object, binding, args);
    if (binding.thenable) object.then = (resolve) => resolve("unwrapped");
    for (const { name } of membersOf(binding).filter(({ method }) => !method)) {
      record.members[name] = [object[name]];
      const set = (value) => this.inject(object, name, [value]);
      Object.defineProperty(object, name, { set });
    }
  }

  inject(object, name, args) {
    const record = this.records.get(object);
    const event = `${record.binding.label}.${name}`;
    this.events.push(event);
    record.members[name] = args;
    this.#stamp(record);
    if (record.binding.members.find((member) => member.name === name).async)
      return this.#gate(event).then(() => this.#stamp(record));
  }

  provide(label, args, module) {
    const binding = this.bindings.get(label);
    const make = () => this.#record({}, binding, args, module).object;
    const finish = () => {
      this.#run(label, `provide ${label}`);
      if (binding.handsBack) return args[0];
      if (binding.key.form === "falsy") return 0;
      return binding.several ? [make(), make()] : make();
    };
    if (!binding.async) return finish();
    this.events.push(`start ${label}`);
    return this.#gate(label).then(finish);
  }

  input(binding) {
    const { object } = this.#record({}, binding, []);
    const given = binding.async ? Promise.resolve(object) : object;
    return binding.kind === "input"
      ? given
      : { read: () => (this.#run(binding.label, `read ${binding.label}`), given) };
  }

  dispose(object, timing, how) {
    const record = this.records.get(object);
    const tooLate = record?.args.some((arg) => this.records.get(arg)?.disposed);
    this.disposals.push({
      object,
      epoch: record?.epoch,
      how: `${how}${tooLate ? " after its dependency" : ""}${this.#disposing ? " beside another" : ""}`,
    });
    if (record) record.disposed = true;
    const finish = () => this.#fail(record?.binding.label);
    if (timing === "sync") return finish();
    this.#disposing++;
    return this.#gate("disposal").then(() => (this.#disposing--, finish()));
  }

  #record(object, binding, args, module) {
    const record = { object, binding, args, module, members: {} };
    this.records.set(object, record);
    this.#stamp(record);
    if (["sync", "both"].includes(binding.disposer))
      object[Symbol.dispose] ??= () => this.dispose(object, "sync", "dispose");
    if (["async", "both"].includes(binding.disposer))
      object[Symbol.asyncDispose] ??= () => this.dispose(object, "async", "asyncDispose");
    return record;
  }

  #stamp(record) {
    record.epoch = this.ordered ? ++this.epoch : this.epoch;
  }

  #run(label, event) {
    this.events.push(event);
    this.#fail(label);
  }

  #fail(label) {
    if (label && label === this.failing) throw new Failure(label);
  }

  #gate(name) {
    return new Promise((release) => this.gates.push({ name, release }));
  }
}
