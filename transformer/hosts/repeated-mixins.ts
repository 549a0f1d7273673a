import type ts from "typescript";
import { locateWhole } from "../compiler/locations.js";
import type { ClassNode, Expression, Node } from "../compiler/syntax.js";
import { hasHiddenMethods, type Host } from "../model/host.js";
import { baseOf, classesInside, declarationNamedBy } from "../read/mixins.js";
import type { Reader } from "../read/reader.js";

/**
 * Reports `extends Bordered(Bordered(Widget))`, where the two layers of the mixin would call each
 * other's generated methods. A repeat that the syntax does not show throws at construction.
 */
export function checkRepeatedMixins(
  reader: Reader,
  node: ClassNode,
  hostOf: (mixin: ClassNode) => Host | undefined,
): void {
  const base = baseOf(reader, node);
  if (!base) return;
  const chain = chainOf(reader, base, new Set([node]));
  const named = chain.findIndex((link) => !link.isMixin);
  // A repeat that lies wholly above a named class is reported there.
  const own = named < 0 ? chain : chain.slice(0, named);
  for (const [index, link] of own.entries()) {
    if (!chain.slice(index + 1).some((other) => other.node === link.node)) continue;
    const host = hostOf(link.node);
    if (!host?.hookedMethods.some(hasHiddenMethods)) continue;
    reader.report({
      name: "invalid-hook",
      location: locateWhole(base),
      headline: `The mixin ${host.mixin} has hooks, so it can be applied only once in a class chain.`,
      fix: "Apply it once, or write a second mixin.",
    });
    return;
  }
}

interface Link {
  readonly node: ClassNode;
  readonly isMixin: boolean;
}

/** The classes that an expression is certain to be made of, outermost first. */
function chainOf(reader: Reader, expression: Expression, seen: Set<Node>): Link[] {
  const { syntax } = reader;
  const node = syntax.inner(expression);
  if (syntax.is(node, "CallExpression")) {
    const mixin = node.arguments.length > 0 && classMadeBy(reader, node.expression);
    if (!mixin) return [];
    return [{ node: mixin, isMixin: true }, ...chainOf(reader, node.arguments[0], seen)];
  }

  const declaration = declarationNamedBy(reader, node);
  if (!declaration || seen.has(declaration)) return [];
  seen.add(declaration);
  if (syntax.isClass(declaration)) {
    const base = baseOf(reader, declaration);
    return [{ node: declaration, isMixin: false }, ...(base ? chainOf(reader, base, seen) : [])];
  }
  const value = syntax.isConst(declaration) ? declaration.initializer : undefined;
  return value ? chainOf(reader, value, seen) : [];
}

/** The class of a function that always gives a subclass of its first parameter. */
function classMadeBy(reader: Reader, callee: Expression): ClassNode | undefined {
  const { syntax } = reader;
  const declaration = declarationNamedBy(reader, callee);
  const value = syntax.isConst(declaration) ? declaration.initializer : declaration;
  const { parameters, body } = (value ?? {}) as Partial<ts.FunctionLikeDeclaration>;
  if (!body || !parameters?.length) return undefined;

  const [made, other] = classesInside(reader, body);
  const base = made && !other ? baseOf(reader, made) : undefined;
  if (!base || syntax.inner(base).getText() !== syntax.nameOf(parameters[0])) return undefined;
  // Any other statement may be a guard that returns the base as it is.
  const statements = syntax.is(body, "Block") ? [...body.statements] : [];
  const isPlain = statements.every((one) => one === made || syntax.is(one, "ReturnStatement"));
  if (!isPlain) return undefined;
  const last: Node = statements.at(-1) ?? body;
  const result = syntax.is(last, "ReturnStatement") ? last.expression : (last as Expression);
  const returned: Node | undefined = result && syntax.inner(result);
  return returned === made || returned?.getText() === made.name?.text ? made : undefined;
}
