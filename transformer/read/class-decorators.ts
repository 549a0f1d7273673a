import { type Repair, repair } from "../diagnostics/repair.js";
import type { ClassModel, Scope } from "../model/class.js";
import type { HostOptions } from "../model/host.js";
import type { Declaration } from "../model/keys/key.js";
import type { Faults } from "./faults.js";
import { moduleOptionNames, Options } from "./options.js";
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
        ...[second, first].map(removalOf),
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
        ...[second, first].map(removalOf),
      );
    }
    return first?.kind === "scope" ? first.scope : undefined;
  }

  /** `advice` says what to do, where the target rather than the decorator is the trouble. */
  rejectRest(what: string, advice?: string, ...repairs: Repair[]): void {
    const [value] = this.remaining;
    if (!value) return;
    const text = decoratorText(value);
    const followsAdvice = text === "@Inject" || value.kind === "scope" || value.kind === "hook";
    const { location } = value;
    const headline = `${text} has no meaning on ${what} ${this.target}.`;
    if (advice && followsAdvice) return this.faults.invalid(location, headline, advice, ...repairs);
    this.faults.invalid(
      location,
      headline,
      `Remove it. ${text} ${placeOf(value)}.`,
      removalOf(value),
    );
  }
}

function removalOf(decorator: Value): Repair {
  return repair(`Remove ${decoratorText(decorator)}`, { kind: "remove", at: decorator.location });
}

/** Completes "@Name ...". */
function placeOf(value: Value): string {
  if (value.kind === "scope") {
    return "belongs on a class that is injected, or on a @Provides method; a component takes it as its scope option";
  }
  if (value.kind !== "api" && value.kind !== "applied") {
    return "belongs on a listener's instance method";
  }
  switch (value.name) {
    case "Inject":
      return "belongs on a class that is not a module, or on an instance field or method";
    case "Module":
    case "Host":
      return "belongs on a class";
    case "Listener":
      return "belongs on a host's instance field";
    case "Provides":
    case "Disposes":
      return "belongs on a method of a @Module class, and a method has one of the two";
    case "IntoSet":
    case "ElementsIntoSet":
    case "IntoMap":
      return "belongs beside @Provides";
    case "On":
      return 'needs a method name, as in @On("onCreate")';
    case "component":
    case "asyncComponent":
    case "subcomponent":
    case "defineModule":
    case "bind":
    case "intoSet":
    case "intoMap":
    case "scope":
      return "is not a decorator";
  }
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
      moduleOptionNames,
      faults,
    );
    return { injectable: false, module: options.contents("includes") };
  }
  const host = decorators.take("Host");
  if (isAbstract) {
    decorators.rejectRest(
      "the abstract class",
      "Put it on the concrete subclass; a class's decorators are not inherited.",
    );
    return { injectable: false, host: host && readHostOptions(host, faults) };
  }
  const injectable = decorators.take("Inject") !== undefined;
  const scope = decorators.takeScope();
  decorators.rejectRest("the class");
  return { injectable, scope, host: host && readHostOptions(host, faults) };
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
