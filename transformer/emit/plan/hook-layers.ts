// Plans one hooked method of a host, as layers. Each layer is a method that calls the one below
// it where a subclass would call `super`, so listeners stack as subclasses do.
//
// The outermost layer has the method's own name. For a host tagged `Page$1` that has its own
// `open`, two listeners that hook it, and `injectOn: "open"`, a call goes through:
//
//     open             injects the host
//     open$Page$1$1    the second listener's hook
//     open$Page$1$0    the first listener's hook
//     open$Page$1$own  the host's own method, renamed
import type { BoundHook, Host, HookedMethod } from "../../model/host.js";
import {
  anyOf,
  argumentsFor,
  array,
  arrow,
  assign,
  awaited,
  binary,
  call,
  callMethod,
  conditional,
  constant,
  construct,
  literal,
  member,
  named,
  not,
  nothing,
  type Outside,
  returns,
  run,
  thisObject,
  thunk,
  when,
} from "./build.js";
import type { ClassPlan, Expression, Member, Parameter, Statement } from "./code.js";
import type { HostPlan } from "./host.js";
import { capitalize, camelCase, type FileNames, isIdentifier, type Locals } from "./names.js";
import { callerClass, callerFields, hookArguments, type LayerBelow } from "./super-caller.js";

interface Context {
  readonly host: Host;
  readonly hooked: HookedMethod;
  /** The method's position in its host. */
  readonly index: number;
  readonly file: FileNames;
  readonly outside: Outside;
}

type HookedMethodPlan = Omit<HostPlan, "uses">;

interface Layer {
  readonly isAsync: boolean;
  body(below: LayerBelow): Statement[];
}

export function planHookedMethod(context: Context): HookedMethodPlan {
  return new Layers(context).plan();
}

class Layers {
  private readonly callers: ClassPlan[] = [];
  private readonly hooked: HookedMethod;
  /** What the names of its hidden methods start with. */
  private readonly stem: string;
  private readonly parameters: readonly Parameter[];
  private readonly args: readonly Expression[];

  constructor(private readonly context: Context) {
    const { host, hooked, index, file } = context;
    this.hooked = hooked;
    this.stem = `${isIdentifier(hooked.method) ? hooked.method : `method${index}`}$${host.tag}`;
    this.parameters = parametersOf(hooked, file.locals(callerFields));
    this.args = argumentsFor(this.parameters);
  }

  plan(): HookedMethodPlan {
    const { method, innermost } = this.hooked;
    const own = typeof innermost === "string" ? undefined : innermost;
    const layers = this.layers();
    const members: Member[] = [];
    let below = this.innermost();
    for (const [index, { isAsync, body }] of layers.entries()) {
      const takesName = index === layers.length - 1 && !own?.isDecorated;
      const name = takesName ? method : `${this.stem}$${index}`;
      members.push({
        kind: "method",
        name,
        isAsync,
        parameters: this.parameters,
        body: body(below),
      });
      below = (host, args) => callMethod(host, name, args);
    }
    if (own?.isDecorated) members.push(...this.swap(`${this.stem}$${layers.length - 1}`));
    const renamed = own && !own.isDecorated ? own.own : [];
    return {
      members,
      callers: this.callers,
      renames: renamed.map((name) => ({ name, to: `${this.stem}$own` })),
    };
  }

  /** Innermost first. */
  private layers(): Layer[] {
    const { hooks, awaits, innermost, injects, disposes } = this.hooked;
    const isAsync = awaits === "always";
    const layers: Layer[] = [];
    // A SuperCaller is outside the class, and compilers cannot downlevel `super` in an async method
    // that they did not parse. So a plain method calls it for them.
    if (typeof innermost === "string" && (isAsync || hooks[0]?.takes.includes("caller"))) {
      layers.push({ isAsync: false, body: (below) => [returns(below(thisObject, this.args))] });
    }
    for (const hook of hooks) {
      layers.push({ isAsync, body: (below) => this.hookLayer(hook, below) });
    }
    if (injects || disposes) layers.push({ isAsync, body: (below) => this.lifecycleLayer(below) });
    return layers;
  }

  private innermost(): LayerBelow {
    const { innermost, method } = this.hooked;
    if (typeof innermost !== "string") {
      return (host, args) => callMethod(host, `${this.stem}$own`, args);
    }
    const inherited = member({ kind: "super" }, method);
    switch (innermost) {
      case "nothing":
        return () => nothing;
      case "super":
        return (_host, args) => call(inherited, args);
      case "optional-super":
        return (_host, args) => conditional(inherited, call(inherited, args), nothing);
    }
  }

  /** Someone else's decorator must see the method under its own name, so it is renamed only once the class is defined. */
  private swap(outermost: string): Member[] {
    const prototype = member(named(this.context.host.innerName!), "prototype");
    const ownName = `${this.stem}$own`;
    const method = member(prototype, this.hooked.method);
    const steps = array([
      assign(member(prototype, ownName), method),
      assign(method, member(prototype, outermost)),
    ]);
    return [
      { kind: "method", name: ownName, parameters: [], body: [] },
      {
        kind: "initializer",
        name: this.stem,
        isStatic: true,
        value: { kind: "void", operand: steps },
      },
    ];
  }

  private hookLayer(hook: BoundHook, below: LayerBelow): Statement[] {
    const locals = this.context.file.locals(this.parameters.map(({ name }) => name));
    const listenerName = locals.fresh("listener");
    const resultName = locals.fresh("result");
    const listener = named(listenerName);
    const result = named(resultName);
    const callSuper = below(thisObject, this.args);
    const callHook = (caller?: Expression): Expression =>
      callMethod(listener, hook.name, hookArguments(hook, this.parameters, caller));
    /** Reads the listener, and returns `otherwise` if it is unset. */
    const readListener = (otherwise: Expression): Statement[] => [
      constant(listenerName, listenerField(hook)),
      when(not(listener), [returns(otherwise)]),
    ];

    if (hook.takes.includes("caller")) {
      const caller = this.newCaller(hook, below);
      if (!hook.isVoid) return [...readListener(callSuper), returns(callHook(caller))];
      const name = locals.fresh("caller");
      const finish = this.then(callHook(named(name)), [returns(member(named(name), "result"))]);
      return [...readListener(callSuper), constant(name, caller), ...finish];
    }

    switch (hook.order) {
      case "first": {
        const rest = hook.isVoid ? this.then(callHook(), [returns(result)]) : [returns(callHook())];
        // The field is read after super, which may be what sets it.
        return this.then(callSuper, [...readListener(result), ...rest], resultName);
      }
      case "never":
        return [...readListener(callSuper), returns(callHook())];
      case "last":
      case "fallback": {
        if (hook.isVoid) {
          return [...readListener(callSuper), ...this.then(callHook(), [returns(callSuper)])];
        }
        const declined = anyOf([
          binary(result, "===", literal(false)),
          binary(result, "===", nothing),
        ]);
        const rest =
          hook.order === "last"
            ? this.then(callSuper, [returns(result)])
            : [returns(conditional(declined, callSuper, result))];
        return [...readListener(callSuper), ...this.then(callHook(), rest, resultName)];
      }
    }
  }

  private newCaller(hook: BoundHook, below: LayerBelow): Expression {
    const name = this.context.file.fresh(`${capitalize(camelCase(this.hooked.method))}Caller`);
    this.callers.push(callerClass(name, this.parameters, below, hook.isVoid));
    return construct(named(name), [thisObject, ...this.parameters.map(({ name }) => named(name))]);
  }

  /** Runs one step and then the rest, waiting in between where the method returns a promise. */
  private then(step: Expression, rest: Statement[], resultName?: string): Statement[] {
    const { awaits } = this.hooked;
    if (awaits === "sometimes") {
      const next = arrow(resultName ? [{ name: resultName }] : [], rest);
      return [returns(this.context.outside.callRuntime("andThen", [step, next]))];
    }
    const value = awaits === "always" ? awaited(step) : step;
    return [resultName ? constant(resultName, value) : run(value), ...rest];
  }

  private lifecycleLayer(below: LayerBelow): Statement[] {
    const { host, outside } = this.context;
    const { awaits, injects, disposes } = this.hooked;
    const callBelow = below(thisObject, this.args);
    const tag = literal(host.tag);
    const isBaseClass = binary(callMethod(thisObject, "$hostClass"), "!==", tag);
    const isUnderConstruction = binary(member(thisObject, "$hostReady"), "!==", tag);
    const passThrough = when(anyOf([isBaseClass, isUnderConstruction]), [returns(callBelow)]);

    const dispose = awaits === "never" ? "disposeHostAtOnce" : "disposeHostAfter";
    const work = disposes
      ? outside.callRuntime(dispose, [thisObject, thunk(callBelow)])
      : callBelow;
    if (!injects) return [passThrough, returns(work)];

    const inject = outside.callRuntime("injectHost", [
      thisObject,
      literal(host.lifecycle!.disposes),
    ]);
    if (awaits !== "never") {
      return [passThrough, returns(outside.callRuntime("andThen", [inject, thunk(work)]))];
    }
    const isNotInjected = not(member(thisObject, "$hostInjection"));
    return [passThrough, when(isNotInjected, [run(inject)]), returns(work)];
  }
}

function parametersOf({ arity, parameterNames }: HookedMethod, locals: Locals): Parameter[] {
  if (arity === undefined) return [{ name: locals.fresh("args"), isRest: true }];
  return Array.from({ length: arity }, (_, index) => ({
    name: locals.fresh(parameterNames?.[index] ?? "arg"),
  }));
}

function listenerField({ field }: BoundHook): Expression {
  return {
    kind: field.startsWith("#") ? "private-member" : "member",
    object: thisObject,
    name: field,
  };
}
