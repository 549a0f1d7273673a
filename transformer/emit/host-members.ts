import type { Edit } from "../model/edits.js";
import type { BoundHook, Host, HookedMethod } from "../model/host.js";
import { block, type Lines, literal, member, memberName, tryBlock, render } from "./code.js";
import type { FileScope } from "./file-scope.js";
import { camelCase, capitalize } from "./names.js";

const placeholder = "$hostComponentOption";

/** The edits that make a class a host. Members that start with `$host` are known to the runtime, and to hosts in other packages. */
export function hostEdits(host: Host, file: FileScope): Edit[] {
  const writers = host.hookedMethods.map(
    (override, index) => new OverrideWriter(host, override, index, file),
  );
  const overrides = writers.flatMap((writer) => writer.write());
  const guard =
    host.mixin !== undefined && writers.some((writer) => writer.hasHiddenMethods)
      ? [refuseRepeat(host, file)]
      : [];
  const code = render([...guard, ...lifecycleMembers(host), ...overrides]);
  const expression = host.lifecycle?.component;
  const callers = writers
    .flatMap((writer) => writer.callerClasses)
    .map((lines): Edit => ({ kind: "insert", before: host.statement, code: render(lines) }));
  return [
    ...callers,
    ...writers.flatMap((writer) => writer.renames()),
    { kind: "append", toClass: host.span, code, moved: expression && { placeholder, expression } },
  ];
}

/** Two layers with one tag would call each other's hidden methods. */
function refuseRepeat({ tag, mixin }: Host, file: FileScope): string {
  const message = `The mixin ${mixin} has hooks, so it can be applied only once in a class chain`;
  return `$applied$${tag} = this.$applied$${tag} ? (() => { throw new ${file.global("Error")}(${literal(message)}); })() : true;`;
}

/** Only the most derived class injects and disposes, and only once its own fields are set, which a base constructor precedes. */
function lifecycleMembers({ lifecycle, tag }: Host): Lines {
  if (!lifecycle) return [];
  // An optional listener that nothing binds keeps its default, which no injection would put back.
  const optional = lifecycle.injectedListeners
    .filter((listener) => listener.optional)
    .map(({ name }) => member("this", name));
  const unset = (field: string): string =>
    `${optional.includes(field) ? `if (${field} !== this.$hostDefaults[${optional.indexOf(field)}]) ` : ""}${field} = undefined;`;
  return [
    ...(optional.length > 0 ? [`$hostDefaults = [${optional.join(", ")}];`] : []),
    `$hostReady = ${literal(tag)};`,
    "$hostInjection = undefined;",
    ...block("$hostClass()", [`return ${literal(tag)};`]),
    ...(lifecycle.component ? block("$hostComponent()", [`return (${placeholder})(this);`]) : []),
    ...block(
      "$hostUnset()",
      lifecycle.injectedListeners.map(({ name }) => unset(member("this", name))),
    ),
  ];
}

/** Calls the layer below with the given arguments. */
type Inner = (args: string, host?: string) => string;

/** One overridden method: a layer for each hook, each a method that calls the one below. */
class OverrideWriter {
  /** Filled by `write`. */
  readonly callerClasses: Lines[] = [];
  /** Set by `write`. */
  hasHiddenMethods = false;
  private readonly stem: string;
  private readonly locals: ReturnType<FileScope["locals"]>;
  private readonly names: readonly string[];
  private readonly parameters: string;

  constructor(
    private readonly host: Host,
    private readonly override: HookedMethod,
    index: number,
    private readonly file: FileScope,
  ) {
    this.stem = `${/^[A-Za-z_$][\w$]*$/.test(override.method) ? override.method : `method${index}`}$${host.tag}`;
    this.locals = file.locals();
    this.names = Array.from({ length: override.arity ?? 1 }, () =>
      this.locals.fresh(override.arity === undefined ? "args" : "arg"),
    );
    this.parameters = override.arity === undefined ? `...${this.names[0]}` : this.names.join(", ");
  }

  renames(): Edit[] {
    const { innermost } = this.override;
    return typeof innermost === "string" || innermost.isDecorated
      ? []
      : innermost.own.map((name) => ({ kind: "rename", name, to: `${this.stem}$own` }));
  }

  write(): Lines {
    const { method, hooks, awaits, innermost, injects, disposes } = this.override;
    const layers: { isAsync: boolean; body: (inner: Inner) => Lines }[] = [
      // A SuperCaller is outside the class, and compilers cannot downlevel `super` in an async method that they did not parse.
      ...((awaits === "always" || hooks[0]?.takes.includes("caller")) &&
      typeof innermost === "string"
        ? [{ isAsync: false, body: (inner: Inner) => [`return ${inner(this.parameters)};`] }]
        : []),
      ...hooks.map((hook) => ({
        isAsync: awaits === "always",
        body: (inner: Inner) => this.hookLayer(hook, inner),
      })),
      ...(injects || disposes
        ? [{ isAsync: awaits === "always", body: (inner: Inner) => this.lifecycleLayer(inner) }]
        : []),
    ];
    this.hasHiddenMethods = layers.length > 1 || typeof innermost !== "string";
    let inner = this.innermost();
    const swaps = typeof innermost !== "string" && innermost.isDecorated;
    const methods = layers.flatMap(({ isAsync, body }, index) => {
      const name =
        index === layers.length - 1 && !swaps ? memberName(method) : `${this.stem}$${index}`;
      const lines = block(`${isAsync ? "async " : ""}${name}(${this.parameters})`, body(inner));
      inner = (args, host = "this") => `${host}.${name}(${args})`;
      return lines;
    });
    return swaps ? [...methods, ...this.swap(`${this.stem}$${layers.length - 1}`)] : methods;
  }

  /** Someone else's decorator must see the method under its own name, so it is renamed only once the class is defined. */
  private swap(outermost: string): Lines {
    const prototype = `${this.host.innerName}.prototype`;
    const [own, method] = [
      `${prototype}.${this.stem}$own`,
      member(prototype, this.override.method),
    ];
    return [
      `${this.stem}$own() {}`,
      `static ${this.stem} = void ((${own} = ${method}), (${method} = ${prototype}.${outermost}));`,
    ];
  }

  private innermost(): Inner {
    const { innermost, method } = this.override;
    if (innermost === "nothing") return () => "undefined";
    if (typeof innermost !== "string") {
      return (args, host = "this") => `${host}.${this.stem}$own(${args})`;
    }
    const target = member("super", method);
    return (args) =>
      innermost === "super" ? `${target}(${args})` : `(${target} ? ${target}(${args}) : undefined)`;
  }

  private hookLayer(hook: BoundHook, inner: Inner): Lines {
    const [listener, result] = [this.locals.fresh("listener"), this.locals.fresh("result")];
    const read = `const ${listener} = ${hook.field.startsWith("#") ? `this.${hook.field}` : member("this", hook.field)};`;
    const callSuper = inner(this.parameters);
    const call = (caller = ""): string =>
      `${member(listener, hook.name)}(${this.hookArguments(hook, caller)})`;
    const skipIfUnset = [read, `if (!${listener}) return ${callSuper};`];

    if (hook.takes.includes("caller")) {
      const made = `new ${this.callerClass(inner, hook.isVoid)}(${["this", ...this.names].join(", ")})`;
      if (!hook.isVoid) return [...skipIfUnset, `return ${call(made)};`];
      const caller = this.locals.fresh("caller");
      return [
        ...skipIfUnset,
        `const ${caller} = ${made};`,
        ...this.then(call(caller), undefined, [`return ${caller}.result;`]),
      ];
    }
    // The field is read after super, which may be what sets it.
    if (hook.order === "first") {
      return this.then(callSuper, result, [
        read,
        `if (!${listener}) return ${result};`,
        ...(hook.isVoid
          ? this.then(call(), undefined, [`return ${result};`])
          : [`return ${call()};`]),
      ]);
    }
    if (hook.order === "never") return [...skipIfUnset, `return ${call()};`];
    if (hook.isVoid) {
      return [...skipIfUnset, ...this.then(call(), undefined, [`return ${callSuper};`])];
    }
    const rest =
      hook.order === "last"
        ? this.then(callSuper, undefined, [`return ${result};`])
        : [`return ${result} === false || ${result} === undefined ? ${callSuper} : ${result};`];
    return [...skipIfUnset, ...this.then(call(), result, rest)];
  }

  /** V8 removes the allocations of a class with a getter, but not of a stored closure; and `callSuper` still works detached. */
  private callerClass(inner: Inner, keepsResult: boolean): string {
    const name = this.file.fresh(`${capitalize(camelCase(this.override.method))}Caller`);
    const received = this.names.map((argument) => `this.${argument}`).join(", ");
    const forward = `given.length ? ${inner("...given", "this.host")} : ${inner(this.override.arity === undefined ? `...${received}` : received, "this.host")}`;
    const fields = ["host", ...this.names];
    this.callerClasses.push(
      block(`class ${name}`, [
        ...block(`constructor(${fields.join(", ")})`, [
          ...fields.map((field) => `this.${field} = ${field};`),
          ...(keepsResult ? ["this.result = undefined;"] : []),
        ]),
        ...block("get callSuper()", [
          `return (...given) => ${keepsResult ? `(this.result = ${forward})` : forward};`,
        ]),
      ]),
    );
    return name;
  }

  private hookArguments({ takes }: BoundHook, caller: string): string {
    const { names } = this;
    const isFixed = this.override.arity !== undefined;
    let next = 0;
    const values = takes.flatMap((kind) => {
      if (kind === "caller") return caller;
      if (kind === "argument") {
        return isFixed ? (names[next++] ?? "undefined") : `${names[0]}[${next++}]`;
      }
      return isFixed ? names.slice(next) : `...${names[0]}${next > 0 ? `.slice(${next})` : ""}`;
    });
    return values.join(", ");
  }

  /** Runs one step and then the rest, waiting in between where the method returns a promise. */
  private then(step: string, name: string | undefined, rest: Lines): Lines {
    const { awaits } = this.override;
    if (awaits === "sometimes") {
      return [
        `return ${this.file.runtime("andThen")}(${step}, (${name ?? ""}) => {`,
        ...rest,
        "});",
      ];
    }
    return [
      `${name ? `const ${name} = ` : ""}${awaits === "always" ? "await " : ""}${step};`,
      ...rest,
    ];
  }

  private lifecycleLayer(inner: Inner): Lines {
    const { file } = this;
    const { tag } = this.host;
    const { awaits, injects, disposes } = this.override;
    const call = inner(this.parameters);
    const passThrough = `if (this.$hostClass() !== ${literal(tag)} || this.$hostReady !== ${literal(tag)}) return ${call};`;
    const inject = (): string =>
      `${file.runtime("injectHost")}(this, ${this.host.lifecycle!.disposes})`;
    if (awaits === "never") {
      return [
        passThrough,
        ...(injects ? [`if (!this.$hostInjection) ${inject()};`] : []),
        ...(disposes
          ? tryBlock([`return ${call};`], "finally", [`${file.runtime("disposeHost")}(this);`])
          : [`return ${call};`]),
      ];
    }
    const run = disposes ? `${file.runtime("disposeHostAfter")}(this, () => ${call})` : call;
    return [
      passThrough,
      `return ${injects ? `${file.runtime("andThen")}(${inject()}, () => ${run})` : run};`,
    ];
  }
}
