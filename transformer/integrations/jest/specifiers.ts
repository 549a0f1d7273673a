import path from "node:path";
import type { AnyNode, Program } from "acorn";
import type { MagicString } from "magic-string";
import { sourceMeantBy } from "../shared/file-kinds.js";
import { descendants, isJest } from "./hoist.js";

/** Each relative `.js` name in a file that means a TypeScript file, with that file's name. Jest's resolver knows no such rule. */
export function sourceSpecifiers(file: string, text: string): Map<string, string> {
  const written = [...text.matchAll(/["'](\.\.?\/[^"'\n]*\.[cm]?jsx?)["']/g)].map(
    ([, specifier]) => specifier,
  );
  return new Map(
    written.flatMap((specifier) => {
      const source = sourceMeantBy(path.resolve(path.dirname(file), specifier));
      return source
        ? [[specifier, specifier.replace(/\.\w+$/, path.extname(source))] as const]
        : [];
    }),
  );
}

export function renameSpecifiers(
  output: MagicString,
  program: Program,
  renamed: ReadonlyMap<string, string>,
): void {
  for (const node of descendants(program)) {
    const specifier = specifierOf(node);
    const name = specifier?.type === "Literal" && renamed.get(String(specifier.value));
    if (name) output.update(specifier.start, specifier.end, JSON.stringify(name));
  }
}

function specifierOf(node: AnyNode): AnyNode | null | undefined {
  if (node.type !== "CallExpression") return "source" in node ? node.source : undefined;
  return takesSpecifier(node.callee) ? node.arguments[0] : undefined;
}

/** `require`, `require.resolve`, and the methods of `jest`, chained or not. */
function takesSpecifier(callee: AnyNode): boolean {
  if (callee.type !== "MemberExpression") {
    return callee.type === "Identifier" && callee.name === "require";
  }
  const { object, property } = callee;
  if (object.type === "Identifier" && object.name === "require") return true;
  const namesModule =
    property.type === "Identifier" &&
    /mock|^require/i.test(property.name) &&
    !/^mock[A-Z]/.test(property.name);
  return (
    namesModule &&
    (isJest(object) || (object.type === "CallExpression" && takesSpecifier(object.callee)))
  );
}
