import { createScanner, type Node } from "jsonc-parser";
import { hasLineBreak, indentationAt, indentationStep, newlineOf } from "./text-layout.js";

/**
 * Adds a property to an object, or an element to an array, and changes no character that is already there.
 * jsonc-parser's own `modify` formats the neighbouring lines again, and parts the last value from its comment.
 * Lines of `item` are indented with tabs, which become the file's own indentation.
 */
export function insertLast(text: string, container: Node, item: string): string {
  const closingBracket = container.offset + container.length - 1;
  const last = container.children?.at(-1);
  const lastEnd = last ? last.offset + last.length : container.offset + 1;
  // A comma goes straight after the last value, and the item after any comment that follows it.
  const contentEnd = text.slice(0, closingBracket).trimEnd().length;
  const closesOnOwnLine = hasLineBreak(text.slice(contentEnd, closingBracket));

  // The item gets a trailing comma if the last value had one.
  const hasTrailingComma = nextToken(text, lastEnd) === ",";
  const commaBefore = last && !hasTrailingComma ? "," : "";
  const commaAfter = hasTrailingComma ? "," : "";

  const before = text.slice(0, lastEnd) + commaBefore + text.slice(lastEnd, contentEnd);
  const added = layOut(text, container, item, closesOnOwnLine);
  return before + added + commaAfter + text.slice(contentEnd);
}

/** Gives an item the line breaks and indentation of the container that it joins. */
function layOut(text: string, container: Node, item: string, closesOnOwnLine: boolean): string {
  const last = container.children?.at(-1);
  if (last && !closesOnOwnLine) return ` ${item.replace(/\n\t*/g, " ")}`;

  const newline = newlineOf(text);
  const step = indentationStep(text);
  const outer = indentationAt(text, container.offset);
  const lastIsOnLaterLine = last && hasLineBreak(text.slice(container.offset, last.offset));
  const indentation = lastIsOnLaterLine ? indentationAt(text, last.offset) : outer + step;

  const lines = `\n${item}`.replace(
    /\n(\t*)/g,
    (_, tabs: string) => newline + indentation + step.repeat(tabs.length),
  );
  return closesOnOwnLine ? lines : lines + newline + outer;
}

function nextToken(text: string, position: number): string {
  const scanner = createScanner(text, true);
  scanner.setPosition(position);
  scanner.scan();
  return text.slice(scanner.getTokenOffset(), scanner.getPosition());
}
