import type { CallSignature, Type } from "../compiler/compiler.js";
import { repair } from "../diagnostics/repair.js";
import { instanceOf, lineageOf, substituteSignature } from "../model/catalog.js";
import type { ListenerField } from "../model/class.js";
import type { BoundHook, Hook } from "../model/host.js";
import { isVoid } from "../model/keys/forms.js";
import { isPrimitive, type Key, unionMembers } from "../model/keys/key.js";
import { typeText } from "../read/messages/type-text.js";
import { checkHookFit } from "./hook-fit.js";
import { HookTypes, isSuperCaller } from "./hook-types.js";
import type { HostContext } from "./host-context.js";
import { type HookFault, isHookFault, repairsOf } from "./host-methods.js";

/** Adds the hooks of one `@Listener` field to the host's methods, and reports those that do not fit. */
export function addListener(host: HostContext, field: ListenerField): void {
  const { reader } = host;
  const listenerName = `${host.model.declaration.name}.${field.name}`;
  const type = listenerType(host, field);
  const key = reader.types.of(type);

  const { hooks, faulty } = hooksOf(host, key);
  if (hooks.length === 0 && !faulty) {
    reader.report({
      name: "invalid-hook",
      location: field.location,
      headline: `The listener ${listenerName} has the type ${typeText(reader, key, field.location)}, which has no hooks.`,
      fix: 'Give the field a class that has a method marked @On("method"), or remove @Listener.',
      repairs: [
        repair("Remove @Listener", {
          kind: "replace-decorator",
          at: field.location,
          from: "@Listener",
        }),
      ],
      echoesCompiler: key.kind === "unreadable" && key.unresolved,
    });
  }

  const inherited = new Set(inheritedHooks(host, field).map(identityOf));
  for (const hook of hooks) {
    if (inherited.has(identityOf(hook))) continue;
    const fault = addHook(host, field, type, hook);
    if (!fault) continue;
    reader.report({
      name: "invalid-hook",
      location: hook.location,
      headline: `${typeText(reader, key, field.location)}.${hook.name} hooks "${hook.method}", which ${fault.reason}.`,
      notes: [{ text: `It is the listener ${listenerName}`, location: field.location }],
      fix: fault.fix,
      repairs: repairsOf(fault, hook.method, hook.location),
    });
  }
}

/** The field's type without `undefined` and `null`. A type parameter stands for its constraint. */
function listenerType({ reader, model }: HostContext, field: ListenerField): Type {
  const { compiler, classes } = reader;
  const { members } = classes.marksOf(model);
  const member = members.find(({ name, isStatic }) => name === field.name && !isStatic)!;
  const declared = compiler.nonNullable(compiler.typeAt(member.node!));
  if (compiler.shapeOf(declared).kind !== "parameter") return declared;
  return compiler.constraintOf(declared) ?? declared;
}

/** A listener's hooks, its base class's first. An override takes the place of the hook it replaces. */
function hooksOf({ reader, catalog }: HostContext, type: Key): { hooks: Hook[]; faulty: boolean } {
  const members = unionMembers(type).filter((member) => !isPrimitive(member, "undefined", "null"));
  if (members.length !== 1) return { hooks: [], faulty: false };

  const [key] = members;
  const instance = instanceOf(catalog, key.kind === "named" ? key.of : key);
  const lineage = instance ? lineageOf(catalog, instance) : [];
  const hooks = new Map<string, Hook>();
  for (const owner of lineage) {
    for (const hook of owner.model.hooks) {
      const signature = substituteSignature(reader.keys, hook.signature, owner.key);
      hooks.set(identityOf(hook), { ...hook, signature });
    }
  }
  return { hooks: [...hooks.values()], faulty: lineage.some(({ model }) => model.faulty) };
}

/** The hooks that the host's base classes already call, because they declare the same field. */
function inheritedHooks(host: HostContext, field: ListenerField): Hook[] {
  // A #private field is a different field in each class.
  if (field.name.startsWith("#")) return [];
  const bases = host.lineage.slice(0, -1);
  return bases
    .flatMap(({ model }) => model.listeners)
    .filter(({ name }) => name === field.name)
    .flatMap(({ type }) => hooksOf(host, type).hooks);
}

function identityOf({ name, method }: Hook): string {
  return JSON.stringify([name, method]);
}

/** Makes a hook the outermost layer of its method, or returns why it cannot be. */
function addHook(
  host: HostContext,
  field: ListenerField,
  listener: Type,
  hook: Hook,
): HookFault | undefined {
  const { reader, catalog } = host;
  const method = host.methods.getOrAdd(hook.method);
  if (isHookFault(method)) return method;

  const types = new HookTypes(reader, catalog);
  const checkerSignature = checkerSignatureOf(host, listener, hook);
  const fault = checkHookFit({
    reader,
    catalog,
    host: host.model,
    types,
    hook,
    method,
    checkerSignature,
  });
  if (!fault) method.hooks.push(bind(field, hook));
  return fault;
}

function checkerSignatureOf(
  { reader }: HostContext,
  listener: Type,
  hook: Hook,
): CallSignature | undefined {
  const { compiler } = reader;
  const property = compiler.property(listener, hook.name);
  if (!property) return undefined;
  const overloads = compiler.signatures(compiler.nonNullable(property.type()), "call");
  return overloads.length === 1 ? overloads[0] : undefined;
}

function bind(field: ListenerField, { name, order, signature }: Hook): BoundHook {
  const { parameters, rest, result } = signature;
  const takes = parameters.map((parameter, index) => {
    if (isSuperCaller(parameter)) return "caller";
    return rest && index === parameters.length - 1 ? "rest" : "argument";
  });
  return { field: field.name, name, order, takes, isVoid: isVoid(result) };
}
