import type ts from "typescript";
import { type ImportBinding, importBindings } from "../../compiler/module-syntax.js";
import { type Node, offsetsOf, type SourceFile, type Syntax } from "../../compiler/syntax.js";
import type { Span } from "../../model/location.js";
import type { Reader } from "../reader.js";

/** Whether an imported name occurs just once more for each of these decorators that it makes up, which spares a walk of the file. */
export function onlyDecorates(
  syntax: Syntax,
  file: SourceFile,
  name: string,
  decorators: readonly ts.Decorator[],
): boolean {
  const uses = decorators.filter(
    ({ expression }) => syntax.is(expression, "Identifier") && expression.text === name,
  ).length;
  return uses > 0 && offsetsOf(file.text, name).length === uses + 1;
}

/** The imports that may go once nothing uses them. Where the compiler keeps unused imports, those are Quillon's alone. */
export function removableImports(
  { compiler, syntax, declarations }: Reader,
  file: SourceFile,
): ImportBinding[] {
  const isQuillon = ({ name }: ImportBinding): boolean =>
    compiler.declarationsAt(name).some((node) => declarations.isQuillon(node));
  return importBindings(syntax, file).filter(
    (binding) => !binding.typeOnly && (!compiler.options.keepsUnusedImports || isQuillon(binding)),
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
  const within = (spans: readonly Span[], node: Node): boolean =>
    spans.some(({ start, end }) => node.end > start && node.end <= end);
  const bindings = importBindings(syntax, file);
  const erasedText = erased.map(({ start, end }) => file.text.slice(start, end)).join("\n");
  const candidates = removable
    .filter(
      ({ local, statement }) => erasedText.includes(local) && !syntax.has(statement, "Export"),
    )
    .map(({ local }) => local);

  const stillUsed = new Set<string>();
  const onceUsed = new Set(
    candidates.filter((name) => onlyDecorates(syntax, file, name, decorators)),
  );
  for (const identifier of syntax.identifiers(
    file,
    candidates.filter((name) => !onceUsed.has(name)),
  )) {
    if (
      syntax.is(identifier.parent, "ImportSpecifier") ||
      bindings.some(({ name }) => name === identifier)
    ) {
      continue;
    }
    (within(erased, identifier) && !within(kept, identifier) ? onceUsed : stillUsed).add(
      identifier.text,
    );
  }
  const unused = bindings.filter(({ local }) => onceUsed.has(local) && !stillUsed.has(local));
  const emptied = (statement: Node): boolean =>
    bindings.every((binding) => binding.statement !== statement || unused.includes(binding));
  return [...new Set(unused.map(({ statement, node }) => (emptied(statement) ? statement : node)))];
}
