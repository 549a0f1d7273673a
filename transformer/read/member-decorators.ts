import { spreadTuple } from "../model/catalog.js";
import type {
  ClassModel,
  Contribution,
  InjectableMember,
  ListenerField,
  ModuleMethod,
  ProviderMethod,
} from "../model/class.js";
import type { Hook } from "../model/host.js";
import type { Declaration } from "../model/keys/key.js";
import { Decorators } from "./class-decorators.js";
import type { Faults } from "./faults.js";
import type { MemberMarks } from "./marks.js";
import type { Reader } from "./reader.js";
import type { Value } from "./value.js";

type Members = Pick<ClassModel, "injected" | "providers" | "disposers" | "hooks" | "listeners">;

export function readMemberDecorators(
  reader: Reader,
  owner: Declaration,
  members: readonly MemberMarks[],
  faults: Faults,
): Members {
  const injected: InjectableMember[] = [];
  const providers: ProviderMethod[] = [];
  const disposers: ModuleMethod[] = [];
  const hooks: Hook[] = [];
  const listeners: ListenerField[] = [];

  for (const member of members) {
    const { name, location, kind, isStatic } = member;
    const target = `${owner.name}.${name}`;
    const decorators = new Decorators(member.decorators, target, faults);
    const signature = spreadTuple(member.signature);
    const role = kind === "method" ? decorators.take("Provides", "Disposes") : undefined;
    const inject = !role && !isStatic ? decorators.take("Inject") : undefined;
    if ((role || inject) && signature.rest) {
      faults.invalid(
        location,
        `${target} has a rest parameter, which cannot be injected.`,
        "Take an array instead, as in plugins: Plugin[].",
      );
    }

    if (role?.kind === "api" && role.name === "Provides") {
      const [into, scope] = [
        decorators.take("IntoSet", "ElementsIntoSet", "IntoMap"),
        decorators.takeScope(),
      ];
      const contribution = readContribution(reader, into, faults);
      if (contribution || !into) {
        providers.push({ name, location, isStatic, signature, scope, contribution });
      }
    } else if (role) {
      if (signature.parameters.length === 1) {
        disposers.push({ name, location, isStatic, signature });
      } else {
        faults.invalid(
          location,
          `@Disposes ${target} must take exactly one parameter.`,
          "Take the object to dispose, and nothing else.",
        );
      }
    } else if (!isStatic) {
      const { result } = signature;
      if (inject && result.kind === "unreadable" && !result.unresolved && result.text !== "this") {
        faults.invalid(
          location,
          `@Inject ${target} returns ${result.text}, so whether to await it cannot be worked out at compile time.`,
          "Write void or Promise<void> as its return type, or a type parameter of the class.",
        );
      }
      if (inject) injected.push({ name, location, kind, requests: signature.parameters, result });
      if (kind === "field" && decorators.take("Listener")) {
        listeners.push({
          name,
          location,
          type: signature.parameters[0].key,
          injected: inject !== undefined,
        });
      }
      for (const hook of decorators.takeAll(
        (value) => kind === "method" && value.kind === "hook",
      )) {
        if (hook.kind === "hook") {
          hooks.push({
            name,
            location: hook.location,
            method: hook.method,
            order: hook.order,
            signature,
          });
        }
      }
    }
    decorators.rejectRest(
      `the ${isStatic ? "static " : ""}${kind}`,
      isStatic && !role && member.decorators.every((value) => value.kind !== "scope")
        ? "Remove the word static."
        : undefined,
    );
  }
  return { injected, providers, disposers, hooks, listeners };
}

function readContribution(
  { keys }: Reader,
  value: Value | undefined,
  faults: Faults,
): Contribution | undefined {
  if (!value) return undefined;
  if (value.kind === "api" && value.name !== "IntoMap") {
    return { kind: value.name === "IntoSet" ? "element" : "elements" };
  }
  if (value.kind !== "applied") {
    return faults.invalid(value.location, "@IntoMap needs a key.", 'Write @IntoMap("key").');
  }
  const key = value.argument;
  if (key.kind === "constant") {
    return { kind: "entry", mapKey: { kind: "constant", value: key.value, type: key.type } };
  }
  if (key.kind === "class" && !key.scope) {
    return {
      kind: "entry",
      mapKey: { kind: "class", value: key.declaration, type: keys.constructorOf(key.declaration) },
    };
  }
  return faults.unexpected(
    key,
    "The key of @IntoMap",
    "a string or number constant, an enum member or a class",
  );
}
