import { createScanner, type Node } from "jsonc-parser";

/**
 * Adds a property to an object, or an element to an array, and changes no character that is already there.
 * jsonc-parser's own `modify` formats the neighbouring lines again, and parts the last value from its comment.
 * Lines of `item` are indented with tabs, which become the file's own indentation.
 */
export function insertLast(text: string, container: Node, item: string): string {
  const close = container.offset + container.length - 1;
  const last = container.children?.at(-1);
  const afterLast = last ? last.offset + last.length : container.offset + 1;
  const contentEnd = text.slice(0, close).trimEnd().length;
  const hasTrailingComma = nextToken(text, afterLast) === ",";
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const outer = indentationAt(text, container.offset);

  let added: string;
  if (last && !text.slice(contentEnd, close).includes("\n")) {
    added = ` ${item.replace(/\n\t*/g, " ")}`;
  } else {
    const ownLine = last && text.slice(container.offset, last.offset).includes("\n");
    const indentation = ownLine ? indentationAt(text, last.offset) : outer + step;
    added = `\n${item}`.replace(
      /\n(\t*)/g,
      (_, tabs: string) => newline + indentation + step.repeat(tabs.length),
    );
    if (!text.slice(contentEnd, close).includes("\n")) added += newline + outer;
  }
  const before =
    text.slice(0, afterLast) +
    (last && !hasTrailingComma ? "," : "") +
    text.slice(afterLast, contentEnd);
  return before + added + (hasTrailingComma ? "," : "") + text.slice(contentEnd);
}

function nextToken(text: string, position: number): string {
  const scanner = createScanner(text, true);
  scanner.setPosition(position);
  scanner.scan();
  return text.slice(scanner.getTokenOffset(), scanner.getPosition());
}

function indentationAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", position) + 1))![0];
}
