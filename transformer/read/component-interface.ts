import type { Type } from "../compiler/compiler.js";
import { locate } from "../compiler/locations.js";
import { code, repair } from "../diagnostics/repair.js";
import {
  type ComponentModel,
  type EntryPoint,
  type Input,
  reservedMembers,
} from "../model/component.js";
import type { Declaration, Key } from "../model/keys/key.js";
import type { Faults } from "./faults.js";
import { propertiesOf, readInterfaceMember, supertypesOf, symbolKeyOf } from "./interfaces.js";
import { typeText } from "./messages/type-text.js";
import type { Reader } from "./reader.js";
import type { ComponentFunction } from "./value.js";

type InterfaceMembers = Pick<ComponentModel, "entryPoints" | "disposable" | "asyncDisposable">;

/** A component, as far as it is known before its interface is read. */
interface ComponentHeader {
  readonly declaration: Declaration;
  readonly kind: ComponentFunction;
  readonly key: Key;
  readonly inputs: readonly Input[];
}

/** Reads what a component has to implement: the members of `App` in `component<App>()`. */
export function readComponentInterface(
  reader: Reader,
  component: ComponentHeader,
  type: Type | undefined,
  faults: Faults,
): InterfaceMembers {
  if (!type || !isInterface(reader, component.key)) {
    reportNotAnInterface(reader, component, faults);
    return { entryPoints: [], disposable: false, asyncDisposable: false };
  }
  if (component.kind === "subcomponent") checkBesideInterface(reader, component, faults);
  checkMembersHaveNames(reader, component, type, faults);
  return readMembers(reader, component, type, faults);
}

/** An intersection of interfaces counts as one. A class or a type such as `Promise` does not. */
function isInterface({ classes }: Reader, key: Key): boolean {
  if (key.unreadablePart) return false;
  const parts = key.kind === "intersection" ? key.members : [key];
  return parts.every(
    (part) => part.kind === "declared" && !part.declaration.known && !classes.of(part.declaration),
  );
}

function reportNotAnInterface(
  reader: Reader,
  { declaration, kind, key }: ComponentHeader,
  faults: Faults,
): void {
  const { name, location } = declaration;
  faults.report({
    name: "invalid-declaration",
    location,
    headline: `${name} needs an interface as its first type argument, and has ${typeText(reader, key)}.`,
    fix: `Declare interface ${name} with a method for each thing that it gives, and write ${kind}<${name}>().`,
    echoesCompiler: key.unreadablePart?.kind === "unreadable" && key.unreadablePart.unresolved,
  });
}

function checkBesideInterface(reader: Reader, component: ComponentHeader, faults: Faults): void {
  const { key } = component;
  const { name, location } = component.declaration;
  if (key.kind === "declared" && key.declaration.name === name) {
    const interfaceNode = reader.declarations.nodeOf(key.declaration);
    if (interfaceNode?.getSourceFile().fileName === location.file) return;
  }
  faults.invalid(
    location,
    `The subcomponent ${name} is not declared beside an interface of that name.`,
    `Write interface ${name} in this file, and subcomponent<${name}>(): parents find it by that name.`,
  );
}

function checkMembersHaveNames(
  reader: Reader,
  { declaration, key }: ComponentHeader,
  type: Type,
  faults: Faults,
): void {
  const { compiler } = reader;
  const signatures = [
    ...compiler.signatures(type, "call"),
    ...compiler.signatures(type, "construct"),
    ...compiler.indexSignatures(type),
  ];
  if (signatures.length === 0) return;
  faults.invalid(
    declaration.location,
    `The interface of ${typeText(reader, key)} has a call, construct or index signature.`,
    "Replace the signature with named methods, as in server(): Server.",
  );
}

function readMembers(
  reader: Reader,
  component: ComponentHeader,
  type: Type,
  faults: Faults,
): InterfaceMembers {
  // Messages name the interface, so that components which share one have the same errors.
  const interfaceName = (): string => typeText(reader, component.key);
  const extendedInputs = extendedInputTypes(reader, component);
  const entryPoints: EntryPoint[] = [];
  const symbols = new Set<string>();

  for (const property of propertiesOf(reader, type)) {
    const [node] = property.declarations;
    const symbol = symbolKeyOf(reader, property);
    if (symbol === "Symbol.dispose" || symbol === "Symbol.asyncDispose") {
      symbols.add(symbol);
      continue;
    }
    if (symbol !== undefined || property.name === "constructor") {
      faults.invalid(
        locate(node),
        `${symbol ?? property.name} cannot name an entry point of ${interfaceName()}.`,
        "Give the member a plain name.",
      );
      continue;
    }
    if (reservedMembers.includes(property.name)) {
      faults.invalid(
        locate(node),
        `${property.name} cannot name an entry point of ${interfaceName()}, because the wiring has a member of that name.`,
        "Rename it.",
      );
      continue;
    }

    const member = readInterfaceMember(reader, property, component.declaration.location);
    const forwardedTo = extendedInputs.findIndex(
      (input) => input && reader.compiler.property(input, property.name)?.declarations[0] === node,
    );
    if (forwardedTo >= 0) {
      entryPoints.push({ ...member, forwardedTo });
    } else if (member.kind === "property" && !property.isReadonly()) {
      faults.invalid(
        member.location,
        `The entry point ${member.name} of ${interfaceName()} can be assigned to, and a component has nowhere to put the value.`,
        `Write readonly ${member.name}, or make it a method.`,
        repair(`Make ${member.name} readonly`, {
          kind: "replace",
          at: member.location,
          code: code`readonly ${member.name}`,
        }),
      );
    } else {
      entryPoints.push(member);
    }
  }
  return {
    entryPoints,
    disposable: symbols.has("Symbol.dispose"),
    asyncDisposable: symbols.has("Symbol.asyncDispose"),
  };
}

/**
 * For each input, its type if it is a dependency that the interface extends. With
 * `interface App extends Core` and the input `DependsOn<Core>`, Core's members are forwarded to it.
 */
function extendedInputTypes(
  reader: Reader,
  { key, inputs }: ComponentHeader,
): (Type | undefined)[] {
  const supertypes = supertypesOf(reader, key);
  return inputs.map((input) => {
    const isExtended = input.isDependency && supertypes.has(input.key);
    return isExtended ? reader.types.typeOf(input.key) : undefined;
  });
}
