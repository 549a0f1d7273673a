// A random stack of hooks on one method, and its TypeScript.
import fc from "fast-check";

const result = fc.constantFrom(undefined, false, 0, "", true, "own");

const hook = fc.record({
  order: fc.constantFrom("default", "first", "last", "fallback", "never", "caller", "caller"),
  isVoid: fc.boolean(),
  isAsync: fc.boolean(),
  parameters: fc.nat(2),
  callerAt: fc.nat(2),
  calls: fc.array(fc.constantFrom("same", "other"), { maxLength: 2 }),
  result,
  constant: fc.boolean(),
  inherited: fc.boolean(),
  unset: fc.constantFrom(false, false, false, false, true),
});

const host = fc.record({
  own: fc.constantFrom("none", "none", "calls super", "replaces"),
  hooks: fc.array(hook, { maxLength: 3 }),
  result,
});

export const stack = fc
  .record({
    isAsync: fc.boolean(),
    isVoid: fc.boolean(),
    rest: fc.boolean(),
    base: fc.constantFrom("public", "public", "protected", "optional", "absent"),
    hosts: fc.array(host, { minLength: 1, maxLength: 3 }),
  })
  .map(normalize);

/** Names the layers, and keeps each hook to what an override could be. */
function normalize(method) {
  const isVoid = method.isVoid || method.base === "absent";
  const fit = (choice, name) => {
    const hookIsVoid = isVoid || (choice.isVoid && choice.order !== "never");
    const isAsync = method.isAsync && (choice.isAsync || !hookIsVoid);
    const calls = method.isAsync && !isAsync ? choice.calls.slice(0, 1) : choice.calls;
    return {
      ...choice,
      name,
      isVoid: hookIsVoid,
      isAsync,
      calls,
      result: hookIsVoid ? undefined : choice.result,
    };
  };
  const hosts = method.hosts.map((choice, level) => ({
    name: `Host${level}`,
    own: choice.own,
    isAsync: method.isAsync,
    result: isVoid ? undefined : choice.result,
    hooks: choice.hooks.map((one, index) => fit(one, `Listener${level}${index}`)),
  }));
  return {
    ...method,
    isVoid,
    hosts,
    bottom: { name: "Base", isAsync: method.isAsync, result: isVoid ? undefined : "base" },
  };
}

export const layersOf = (method) => [
  method.bottom,
  ...method.hosts.flatMap((one) => [one, ...one.hooks]),
];

/** What the body of every method and hook does. `callSuper` is absent where the body has no way to call it. */
export function bodies(method, log, throwing) {
  return (name, args, callSuper) => {
    const layer = layersOf(method).find((one) => one.name === name);
    const calls = callSuper
      ? (layer.calls ?? ["same"]).map(
          (kind) => () => (kind === "same" ? callSuper() : callSuper(name, 7)),
        )
      : [];
    const finish = () => {
      if (name === throwing) throw new Error(name);
      return layer.result;
    };
    log.push(`${name}(${args})`);
    if (!layer.isAsync) {
      // It throws before it calls, since nobody could await the promise that it would drop.
      if (method.isAsync) finish();
      const results = calls.map((call) => call());
      if (!method.isAsync) log.push(`${name} got ${results.map(String)}`);
      return finish();
    }
    return (async () => {
      await new Promise(setImmediate);
      for (const call of calls) log.push(`${name} got ${await call()}`);
      log.push(`${name} ends`);
      return finish();
    })();
  };
}

export function print(method) {
  const returns = ({ isAsync }, isVoid) =>
    isAsync ? `Promise<${isVoid ? "void" : "Result"}>` : isVoid ? "void" : "Result";
  const parameters = ["text: string", method.rest ? "...numbers: number[]" : "number: number"];
  const names = ["text", method.rest ? "...numbers" : "number"];
  const signature = `(${parameters.join(", ")}): ${returns(method, method.isVoid)}`;
  const access = method.base === "protected" ? "protected " : "";
  const optional = method.base === "optional" || method.base === "absent" ? "?" : "";

  function listener(one) {
    const own = parameters.slice(0, one.parameters);
    if (one.order === "caller")
      own.splice(Math.min(one.callerAt, method.rest ? 1 : 2), 0, "caller: SuperCaller<Method>");
    const on = `On("act"${one.order === "default" || one.order === "caller" ? "" : `, { super: "${one.order}" }`})`;
    const callSuper =
      one.order === "caller"
        ? ", (...args: [string, number] | []) => caller.callSuper(...args)"
        : "";
    const member = `@${one.constant ? `On${one.name}` : on} hook(${own.join(", ")}): ${returns(one, one.isVoid)} { return body("${one.name}", [${names.slice(0, one.parameters)}]${callSuper}); }`;
    return [
      ...(one.constant ? [`const On${one.name} = ${on};`] : []),
      one.inherited
        ? `class Base${one.name} { ${member} }\nclass ${one.name} extends Base${one.name} {}`
        : `class ${one.name} { ${member} }`,
    ];
  }

  function hostClass({ name, own, hooks }, level) {
    const callSuper = own === "calls super" ? `, () => super.act${optional && "?."}(${names})` : "";
    return [
      ...hooks.flatMap(listener),
      `class ${name} extends ${level === 0 ? "Base" : `Host${level - 1}`} {`,
      ...hooks.map(
        (one) =>
          `  @Listener the${one.name}${one.unset ? `?: ${one.name}` : ` = new ${one.name}()`};`,
      ),
      ...(own === "none"
        ? []
        : [
            `  ${access}override act${signature} { return body("${name}", [${names}]${callSuper}); }`,
          ]),
      "}",
    ];
  }

  return [
    'import { Listener, On, type SuperCaller } from "quillon";',
    "type Result = string | number | boolean | undefined;",
    `type Method = (${parameters.join(", ")}) => ${returns(method, method.isVoid)};`,
    "let body: any;",
    `class Base { ${access}act${optional}${signature}${method.base === "absent" ? ";" : ` { return body("Base", [${names}]); }`} }`,
    ...method.hosts.flatMap(hostClass),
    `export function make(next: unknown): object { body = next; return new Host${method.hosts.length - 1}(); }`,
  ].join("\n");
}
