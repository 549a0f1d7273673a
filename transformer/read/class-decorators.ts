import type { ClassModel, Scope } from "../model/class.js";
import type { HostOptions } from "../model/host.js";
import type { Declaration } from "../model/keys/key.js";
import type { Faults } from "./faults.js";
import { contentNames, Options } from "./options.js";
import { decoratorText, type Value } from "./value.js";

/** Quillon's decorators on one class or member. Each is taken as it is understood, and what remains has no meaning there. */
export class Decorators {
  private remaining: readonly Value[];

  constructor(
    values: readonly Value[],
    private readonly target: string,
    private readonly faults: Faults,
  ) {
    this.remaining = values;
  }

  takeAll(test: (value: Value) => boolean): Value[] {
    if (!this.remaining.some(test)) return [];
    const taken = this.remaining.filter(test);
    this.remaining = this.remaining.filter((value) => !test(value));
    return taken;
  }

  /** At most one of these. */
  take(...names: string[]): Value | undefined {
    const [first, second] = this.takeAll(
      (value) => (value.kind === "api" || value.kind === "applied") && names.includes(value.name),
    );
    if (second) {
      this.faults.invalid(
        second.location,
        `${this.target} has both ${decoratorText(first)} and ${decoratorText(second)}.`,
        "Keep one of them.",
      );
    }
    return first;
  }

  takeScope(): Scope | undefined {
    const [first, second] = this.takeAll((value) => value.kind === "scope");
    if (second) {
      this.faults.invalid(
        second.location,
        `${this.target} has two scopes, ${decoratorText(first)} and ${decoratorText(second)}.`,
        "Keep one: an object belongs to one component.",
      );
    }
    return first?.kind === "scope" ? first.scope : undefined;
  }

  /** `advice` says what to do, where the target rather than the decorator is the trouble. */
  rejectRest(what: string, advice?: string): void {
    const [value] = this.remaining;
    if (!value) return;
    const text = decoratorText(value);
    this.faults.invalid(
      value.location,
      `${text} has no meaning on ${what} ${this.target}.`,
      (text === "@Inject" || value.kind === "scope" || value.kind === "hook") && advice
        ? advice
        : `Remove it. ${text} ${placeOf(value)}.`,
    );
  }
}

function placeOf(value: Value): string {
  if (value.kind === "scope") {
    return "belongs on a class that is injected, or on a @Provides method; a component takes it as its scope option";
  }
  if (value.kind === "hook") return "belongs on a listener's instance method";
  const name = value.kind === "api" || value.kind === "applied" ? value.name : "";
  if (name === "Inject") {
    return "belongs on a class that is no module, or on an instance field or method";
  }
  if (name === "Module" || name === "Host") return "belongs on a class";
  if (name === "Listener") return "belongs on a host's instance field";
  if (name === "Provides" || name === "Disposes") {
    return "belongs on a method of a @Module class, and a method has one of the two";
  }
  if (name === "On") return 'needs a method name, as in @On("onCreate")';
  return name.includes("Into") ? "belongs beside @Provides" : "is no decorator";
}

export function readClassDecorators(
  { name }: Declaration,
  isAbstract: boolean,
  values: readonly Value[],
  faults: Faults,
): Pick<ClassModel, "injectable" | "scope" | "module" | "host"> {
  if (values.length === 0) return { injectable: false };
  const decorators = new Decorators(values, name, faults);
  const module = decorators.take("Module");
  if (module) {
    decorators.rejectRest("the module");
    const options = new Options(
      module.kind === "applied" ? module.argument : undefined,
      "@Module",
      ["includes", ...contentNames],
      faults,
    );
    return { injectable: false, module: options.contents("includes") };
  }
  const host = decorators.take("Host");
  const inject = isAbstract ? undefined : decorators.take("Inject");
  const scope = isAbstract ? undefined : decorators.takeScope();
  if (isAbstract) {
    decorators.rejectRest(
      "the abstract class",
      "Put it on the concrete subclass; a class's decorators are not inherited.",
    );
  } else decorators.rejectRest("the class");
  return { injectable: inject !== undefined, scope, host: host && readHostOptions(host, faults) };
}

function readHostOptions(host: Value, faults: Faults): HostOptions | undefined {
  const options = new Options(
    host.kind === "applied" ? host.argument : undefined,
    "@Host",
    ["component", "injectOn", "disposeOn"],
    faults,
  );
  const injectOn = options.methodNames("injectOn");
  const [disposeOn, extra] = options.methodNames("disposeOn");
  if (faults.found) return undefined;
  if (injectOn.length === 0 || !options.get("component") || extra) {
    return faults.invalid(
      host.location,
      "@Host needs a component, at least one injectOn method, and at most one disposeOn method.",
      'Write @Host({ component: (self) => app, injectOn: "connectedCallback" }).',
    );
  }
  return { location: host.location, injectOn, disposeOn };
}
