import type ts from "typescript";
import { type ImportBinding, importBindings } from "../../compiler/module-syntax.js";
import { type Node, offsetsOf, type SourceFile, type Syntax } from "../../compiler/syntax.js";
import type { Span } from "../../model/location.js";
import type { Reader } from "../reader.js";

/** Whether an imported name occurs just once more for each of these decorators that it makes up, which spares a walk of the file. */
export function onlyDecorates(syntax: Syntax, file: SourceFile, name: string, decorators: readonly ts.Decorator[]): boolean {
  const uses = decorators.filter(({ expression }) => syntax.is(expression, "Identifier") && expression.text === name).length;
  return uses > 0 && offsetsOf(file.text, name).length === uses + 1;
}

/**
 * The imports, or single bindings, that only erased code used. The compiler decided to keep them before that code went,
 * and they would load Quillon's runtime, and modules that the wiring never reaches.
 */
export function unusedImports(
  reader: Reader,
  file: SourceFile,
  decorators: readonly ts.Decorator[],
  erased: readonly Span[],
  kept: readonly Span[],
): Node[] {
  const { compiler, syntax, declarations } = reader;
  const within = (spans: readonly Span[], node: Node): boolean => spans.some(({ start, end }) => node.end > start && node.end <= end);
  const bindings = importBindings(syntax, file);
  const erasedText = erased.map(({ start, end }) => file.text.slice(start, end)).join("\n");
  const isQuillon = ({ name }: ImportBinding): boolean => compiler.declarationsAt(name).some((node) => declarations.isQuillon(node));
  const mayGo = (binding: ImportBinding): boolean =>
    !binding.typeOnly && !syntax.has(binding.statement, "Export") && (!compiler.options.keepsUnusedImports || isQuillon(binding));
  const candidates = bindings.filter((binding) => erasedText.includes(binding.local) && mayGo(binding)).map(({ local }) => local);

  const stillUsed = new Set<string>();
  const onceUsed = new Set(candidates.filter((name) => onlyDecorates(syntax, file, name, decorators)));
  for (const identifier of syntax.identifiers(
    file,
    candidates.filter((name) => !onceUsed.has(name)),
  )) {
    if (syntax.is(identifier.parent, "ImportSpecifier") || bindings.some(({ name }) => name === identifier)) continue;
    (within(erased, identifier) && !within(kept, identifier) ? onceUsed : stillUsed).add(identifier.text);
  }
  const unused = bindings.filter(({ local }) => onceUsed.has(local) && !stillUsed.has(local));
  const emptied = (statement: Node): boolean => bindings.every((binding) => binding.statement !== statement || unused.includes(binding));
  return [...new Set(unused.map(({ statement, node }) => (emptied(statement) ? statement : node)))];
}
