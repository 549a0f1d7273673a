import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { Span } from "../../model/location.js";
import type { Reader } from "../reader.js";
import { type ImportBinding, importBindings } from "./bindings.js";

/**
 * The imports, or single bindings, that only erased code used. The compiler decided to keep them before that code went,
 * and they would load Quillon's runtime, and modules that the wiring never reaches.
 */
export function unusedImports(reader: Reader, file: SourceFile, erased: readonly Span[], kept: readonly Span[]): Node[] {
  const { compiler, syntax, declarations } = reader;
  const within = (spans: readonly Span[], node: Node): boolean => spans.some(({ start, end }) => node.end > start && node.end <= end);
  const bindings = importBindings(syntax, file);
  const erasedText = erased.map(({ start, end }) => file.text.slice(start, end)).join("\n");
  const isQuillon = ({ name }: ImportBinding): boolean => compiler.declarationsAt(name).some((node) => declarations.isQuillon(node));
  const candidates = bindings.filter((binding) => !binding.typeOnly && erasedText.includes(binding.name.text) && !syntax.has(binding.statement, "Export") && (!compiler.options.keepsUnusedImports || isQuillon(binding)));

  const stillUsed = new Set<string>();
  const onceUsed = new Set<string>();
  for (const identifier of syntax.identifiers(file, candidates.map(({ name }) => name.text))) {
    if (syntax.is(identifier.parent, "ImportSpecifier") || bindings.some(({ name }) => name === identifier)) continue;
    (within(erased, identifier) && !within(kept, identifier) ? onceUsed : stillUsed).add(identifier.text);
  }
  const unused = candidates.filter(({ name }) => onceUsed.has(name.text) && !stillUsed.has(name.text));
  const emptied = (statement: Node): boolean => bindings.every((binding) => binding.statement !== statement || unused.includes(binding));
  return [...new Set(unused.map(({ statement, node }) => (emptied(statement) ? statement : node)))];
}
