import type ts from "typescript";
import { classSyntaxOf } from "../compiler/class-syntax.js";
import { locate } from "../compiler/locations.js";
import type { ClassNode, Node } from "../compiler/syntax.js";
import { api, code, type Repair, repair } from "../diagnostics/repair.js";
import type { Member, ProviderBody, Signature } from "../model/class.js";
import type { Faults } from "./faults.js";
import { readProviderBody } from "./provider-body.js";
import type { Reader } from "./reader.js";
import { readDeclaredSignature } from "./signatures.js";
import { belongsToQuillon, decoratorText, type Value } from "./value.js";

export interface MemberMarks extends Member {
  readonly kind: "field" | "method";
  readonly isStatic: boolean;
  readonly decorators: readonly Value[];
  readonly signature: Signature;
  /** Present only on a `@Provides` method. */
  readonly body?: ProviderBody;
  readonly node?: Node;
}

/** Quillon's decorators on a class and its members, from the source or from a library's metadata. */
export interface ClassMarks {
  readonly decorators: readonly Value[];
  readonly members: readonly MemberMarks[];
  /** What the declaration file does not show of the class's own constructor. */
  readonly constructorSignature?: Signature;
}

export function readMarks(reader: Reader, node: ClassNode, faults: Faults): ClassMarks {
  if (node.getSourceFile().isDeclarationFile) return reader.libraries.marksOf(node, faults);
  return {
    decorators: decoratorsOf(reader, node, faults),
    members: classSyntaxOf(reader.syntax, node)
      .decoratedMembers.map((member) => readMember(reader, member, faults))
      .filter((marks) => marks !== undefined),
  };
}

/** Quillon's decorators on a node. Those of other libraries are left out. */
function decoratorsOf({ syntax, values }: Reader, node: Node, faults: Faults): Value[] {
  if (!(node as ts.HasModifiers).modifiers) return [];
  const decorators: Value[] = [];
  for (const { expression } of syntax.decorators(node)) {
    const value = values.of(expression);
    if (value.kind === "invalid") faults.ofValue(value);
    else if (belongsToQuillon(value)) decorators.push(value);
  }
  return decorators;
}

/** A setter counts as a field, since both are injected by assignment. */
function memberKindOf({ syntax }: Reader, node: Node): MemberMarks["kind"] | undefined {
  if (syntax.is(node, "MethodDeclaration")) return "method";
  if (syntax.is(node, "PropertyDeclaration", "SetAccessor")) return "field";
  return undefined;
}

function moveToClass({ syntax, values }: Reader, constructor: Node, inject: Value): Repair {
  const owner = constructor.parent;
  const remove = { kind: "remove", at: inject.location } as const;
  const isThere = syntax.decorators(owner).some(({ expression }) => {
    const value = values.of(expression);
    return value.kind === "api" && value.name === "Inject";
  });
  if (isThere) return repair("Remove @Inject", remove);
  const decorator = code`${api("Inject")}`;
  return repair("Move @Inject to the class", remove, {
    kind: "decorate",
    at: locate(owner),
    decorator,
  });
}

function readMember(
  reader: Reader,
  node: ts.ClassElement,
  faults: Faults,
): MemberMarks | undefined {
  const { syntax } = reader;
  const decorators = decoratorsOf(reader, node, faults);
  if (decorators.length === 0) return undefined;
  const [first] = decorators;
  const text = decoratorText(first);
  const name = syntax.nameOf(node);
  const kind = memberKindOf(reader, node);
  if (!kind) {
    return faults.invalid(
      first.location,
      `${text} has no meaning on a getter or a constructor.`,
      "Put it on the class, a field or a method. @Inject on the class is what injects its constructor.",
      ...(syntax.is(node, "Constructor") && text === "@Inject"
        ? [moveToClass(reader, node, first)]
        : []),
    );
  }
  if (name === undefined) {
    return faults.invalid(
      first.location,
      `${text} needs a member with a plain name.`,
      "Replace the computed name.",
    );
  }

  // Only @Listener works on a #private member: the code that reads it is generated in the class.
  const outsideUse = decorators.find((value) => value.kind !== "api" || value.name !== "Listener");
  if (outsideUse && syntax.is(node.name, "PrivateIdentifier")) {
    return faults.invalid(
      outsideUse.location,
      `${decoratorText(outsideUse)} cannot reach ${name} from outside its class.`,
      `Write private ${name.slice(1)} instead.`,
      repair(`Write private ${name.slice(1)}`, { kind: "make-private", at: locate(node) }),
    );
  }
  const provides = decorators.some((value) => value.kind === "api" && value.name === "Provides");
  return {
    name,
    kind,
    isStatic: syntax.has(node, "Static"),
    location: locate(node),
    decorators,
    signature: readDeclaredSignature(reader, node),
    body: provides ? readProviderBody(reader, node) : undefined,
    node,
  };
}
