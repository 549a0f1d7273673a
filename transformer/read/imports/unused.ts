import type ts from "typescript";
import { type ImportBinding, importBindings } from "../../compiler/module-syntax.js";
import { type Node, offsetsOf, type SourceFile, type Syntax } from "../../compiler/syntax.js";
import type { Span } from "../../model/location.js";
import type { Reader } from "../reader.js";

/**
 * The imported names that occur just once more for each of these decorators that they make up. So `@Inject` and its import
 * are known to be all the uses of `Inject`, which spares a walk of the file.
 */
export function namesThatOnlyDecorate(
  syntax: Syntax,
  file: SourceFile,
  decorators: readonly ts.Decorator[],
): string[] {
  const counts = new Map<string, number>();
  for (const { expression } of decorators) {
    if (!syntax.is(expression, "Identifier")) continue;
    const name = expression.text;
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const names = [...counts.keys()];
  return names.filter((name) => offsetsOf(file.text, name).length === counts.get(name)! + 1);
}

/** The imports that may go once nothing uses them. Where the compiler keeps unused imports, those are Quillon's alone. */
export function removableImports(
  { compiler, syntax, declarations }: Reader,
  file: SourceFile,
): ImportBinding[] {
  const values = importBindings(syntax, file).filter(({ typeOnly }) => !typeOnly);
  if (!compiler.options.keepsUnusedImports) return values;
  return values.filter(({ name }) =>
    compiler.declarationsAt(name).some((node) => declarations.isQuillon(node)),
  );
}

/**
 * The imports, or single bindings, that only erased code used. The compiler decided to keep them before that code went,
 * and they would load Quillon's runtime, and modules that the wiring never reaches.
 */
export function unusedImports(
  syntax: Syntax,
  file: SourceFile,
  removable: readonly ImportBinding[],
  decorators: readonly ts.Decorator[],
  erased: readonly Span[],
  kept: readonly Span[],
): Node[] {
  const erasedText = erased.map(({ start, end }) => file.text.slice(start, end)).join("\n");
  const onlyDecorating = namesThatOnlyDecorate(syntax, file, decorators);
  const usedInErased = new Set<string>();
  const undecided: string[] = [];
  for (const { local, statement } of removable) {
    if (!erasedText.includes(local) || syntax.has(statement, "Export")) continue;
    if (onlyDecorating.includes(local)) usedInErased.add(local);
    else undecided.push(local);
  }

  const stillUsed = new Set<string>();
  const bindings = importBindings(syntax, file);
  for (const identifier of syntax.identifiers(file, undecided)) {
    if (syntax.is(identifier.parent, "ImportSpecifier")) continue;
    if (bindings.some(({ name }) => name === identifier)) continue;
    const isErased = isWithin(erased, identifier) && !isWithin(kept, identifier);
    if (isErased) usedInErased.add(identifier.text);
    else stillUsed.add(identifier.text);
  }

  const unused = bindings.filter(({ local }) => usedInErased.has(local) && !stillUsed.has(local));
  const needed = bindings.filter((binding) => !unused.includes(binding));
  const neededStatements = new Set(needed.map(({ statement }) => statement));
  // A statement that loses all its bindings goes as a whole.
  const nodes = unused.map(({ statement, node }) =>
    neededStatements.has(statement) ? node : statement,
  );
  return [...new Set(nodes)];
}

function isWithin(spans: readonly Span[], node: Node): boolean {
  return spans.some(({ start, end }) => node.end > start && node.end <= end);
}
