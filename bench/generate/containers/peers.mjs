// Each peer in the documented forms that can be its fastest. A trial run picks one for each piece of work.
import { allImports, camel, classFile, construct, text } from "../classes.mjs";

const token = (name) => `"${camel(name)}"`;
const factory = (node) => `(${node.needs.map(camel).join(", ")}) => ${construct(node, camel)}`;
const all = ({ graph, request = [] }) => [...graph, ...request];

function wiringFile(application, header, body) {
  return text(
    header,
    allImports(application),
    "export function create() {",
    body,
    "  return container;",
    "}",
  );
}

const decorated = (library) => (node) =>
  classFile(node, {
    imports: `import { inject, injectable } from "${library}";`,
    decorators: "@injectable()",
    parameter: (need) => `@inject(${need}) `,
  });

/** A scope that lasts for one call takes its input from a variable, and spares the peer a child container. */
const scopeOfOneCall = {
  declaration: "export const current = { incoming: undefined };",
  open: "(wiring.current.incoming = input, app)",
};

function inversify({ jitless, classes }) {
  const scopes = {
    singleton: "inSingletonScope",
    request: "inRequestScope",
    undefined: "inTransientScope",
  };
  const target = (node) =>
    classes ? "toSelf()" : `toResolvedValue(${factory(node)}, [${node.needs.join(", ")}])`;
  return {
    name: "InversifyJS",
    form: `${classes ? "toSelf" : "toResolvedValue"}, jitless ${jitless}`,
    classFile: classes ? decorated("inversify") : classFile,
    wiring: (application) =>
      wiringFile(
        application,
        ['import { Container } from "inversify";', scopeOfOneCall.declaration],
        [
          `const container = new Container({ jitless: ${jitless} });`,
          all(application).map(
            (node) => `container.bind(${node.name}).${target(node)}.${scopes[node.scope]}();`,
          ),
          application.request
            ? "container.bind(Incoming).toResolvedValue(() => current.incoming);"
            : [],
        ],
      ),
    get: (container, name) => `${container}.get(${name})`,
    openRequest: scopeOfOneCall.open,
  };
}

function tsyringe({ classes }) {
  const lifecycles = {
    singleton: "Singleton",
    request: "ResolutionScoped",
    undefined: "Transient",
  };
  const caches = {
    singleton: "instanceCachingFactory",
    request: "instancePerContainerCachingFactory",
    undefined: "",
  };
  const provider = (node) =>
    classes
      ? `{ useClass: ${node.name} }, { lifecycle: Lifecycle.${lifecycles[node.scope]} }`
      : `{ useFactory: ${caches[node.scope]}((from) => ${construct(node, (need) => `from.resolve(${need})`)}) }`;
  const header = [
    'import "reflect-metadata";',
    `import { container as root, Lifecycle, ${caches.singleton}, ${caches.request} } from "tsyringe";`,
    scopeOfOneCall.declaration,
  ];
  return {
    name: "tsyringe",
    form: classes ? "useClass" : "useFactory",
    classFile: classes ? decorated("tsyringe") : classFile,
    wiring: (application) =>
      wiringFile(application, header, [
        "const container = root.createChildContainer();",
        all(application).map((node) => `container.register(${node.name}, ${provider(node)});`),
        application.request && classes
          ? "container.register(Incoming, { useFactory: () => current.incoming });"
          : [],
      ]),
    get: (container, name) => `${container}.resolve(${name})`,
    openRequest: classes
      ? scopeOfOneCall.open
      : "app.createChildContainer().registerInstance(Incoming, input)",
  };
}

function awilix({ classes }) {
  const lifetimes = { singleton: "singleton", request: "scoped", undefined: "transient" };
  const resolver = (node) =>
    classes
      ? `asClass(${node.name})`
      : `asFunction((cradle) => ${construct(node, (need) => `cradle.${camel(need)}`)})`;
  return {
    name: "awilix",
    form: classes ? "asClass, CLASSIC" : "asFunction, PROXY",
    // CLASSIC reads the names of parameters.
    survivesMinifying: !classes,
    classFile,
    wiring: (application) =>
      wiringFile(
        application,
        [
          'import { asClass, asFunction, createContainer } from "awilix";',
          'export { asValue } from "awilix";',
        ],
        [
          `const container = createContainer({ injectionMode: "${classes ? "CLASSIC" : "PROXY"}" });`,
          all(application).map(
            (node) =>
              `container.register(${token(node.name)}, ${resolver(node)}.${lifetimes[node.scope]}());`,
          ),
        ],
      ),
    get: (container, name) => `${container}.resolve(${token(name)})`,
    openRequest: 'app.createScope().register("incoming", wiring.asValue(input))',
  };
}

function typedInject() {
  const provide = (graph) =>
    graph
      .toReversed()
      .map(
        ({ name, scope }) =>
          `container = container.provideClass(${token(name)}, ${name}${scope ? "" : ", Scope.Transient"});`,
      );
  return {
    name: "typed-inject",
    form: "provideClass",
    classFile: (node) =>
      classFile(node, {
        members: `  static inject = [${node.needs.map(token).join(", ")}] as const;`,
      }),
    wiring: (application) =>
      wiringFile(
        application,
        [
          'import { createInjector, Scope } from "typed-inject";',
          application.request
            ? [
                "export function provideRequest(container) {",
                provide(application.request),
                "return container;",
                "}",
              ]
            : [],
        ],
        ["let container = createInjector();", provide(application.graph)],
      ),
    get: (container, name) => `${container}.resolve(${token(name)})`,
    // A parent holds its children until they are disposed.
    openRequest: 'wiring.provideRequest(opened = app.provideValue("incoming", input))',
    closeRequest: "void opened.dispose();",
  };
}

/** `strict: false` is its documented fast mode, which drops the checks for cycles and lifetimes. */
function inferDi({ classes }) {
  const kinds = { singleton: "singleton", request: "scoped", undefined: "transient" };
  const register = (node) =>
    classes
      ? `registerClass(${token(node.name)}, ${node.name}, [${node.needs.map(token).join(", ")}], "${kinds[node.scope]}")`
      : `registerFactory(${token(node.name)}, (from) => ${construct(node, (need) => `from.get(${token(need)})`)}, "${kinds[node.scope]}")`;
  return {
    name: "InferDI",
    form: `${classes ? "registerClass" : "registerFactory"}, strict false`,
    classFile,
    wiring: (application) =>
      wiringFile(
        application,
        ['import { Container } from "@inferdi/inferdi";', scopeOfOneCall.declaration],
        [
          "const container = new Container({ strict: false });",
          application.request
            ? 'container.registerFactory("incoming", () => current.incoming, "transient");'
            : [],
          all(application).map((node) => `container.${register(node)};`),
        ],
      ),
    get: (container, name) => `${container}.get(${token(name)})`,
    openRequest: "(wiring.current.incoming = input, app.createScope())",
  };
}

export const peers = [
  inferDi({ classes: true }),
  inferDi({ classes: false }),
  inversify({ jitless: false, classes: true }),
  inversify({ jitless: false, classes: false }),
  inversify({ jitless: true, classes: false }),
  tsyringe({ classes: true }),
  tsyringe({ classes: false }),
  awilix({ classes: true }),
  awilix({ classes: false }),
  typedInject(),
];
