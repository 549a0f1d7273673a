// Writes the import and the argument in the style of the code around them.
import type ts from "typescript";
import { specifierOf } from "../../compiler/module-syntax.js";
import { spanOf } from "../../compiler/locations.js";
import type { Node, Syntax } from "../../compiler/syntax.js";
import type { Replacement } from "../../model/wiring-file.js";

/** An import with the quotes, spacing and semicolon of another statement. */
export function importText(model: Node, names: readonly string[], specifier: string): string {
  const written = model.getText();
  const mark = /["']/.exec(written)?.[0] ?? '"';
  const padding = /^import\s*(type\s*)?\{\S/.test(written) ? "" : " ";
  const quoted = mark + specifier.replaceAll(mark, `\\${mark}`) + mark;
  const end = written.endsWith(";") ? ";" : "";
  return `import {${padding}${names.join(", ")}${padding}} from ${quoted}${end}`;
}

/** It follows the imports that come before the first component, so that those load as they did. */
export function addImport(
  syntax: Syntax,
  component: ts.VariableDeclaration,
  names: readonly string[],
  specifier: string,
): Replacement {
  const file = component.getSourceFile();
  const holder = component.parent.parent;
  const last = [...file.statements].findLast(
    (statement) => statement.end <= holder.pos && specifierOf(syntax, statement) !== undefined,
  );
  if (!last) {
    const start = holder.getStart();
    return { start, end: start, text: `${importText(holder, names, specifier)}\n` };
  }
  // A comment at the end of the line stays with its import.
  const rest = /^[ \t]*(\/\*((?!\*\/).)*\*\/[ \t]*)*(\/\/.*)?(?=[\r\n])/.exec(
    file.text.slice(last.end),
  );
  const start = last.end + (rest?.[0].length ?? 0);
  const text = `\n${marginAt(file.text, last.getStart())}${importText(last, names, specifier)}`;
  return { start, end: start, text };
}

/** Takes the statement's line with it, if nothing else is on that. */
export function removeStatement(statement: Node): Replacement {
  const { text } = statement.getSourceFile();
  const { start, end } = spanOf(statement);
  const lineStart = start - marginAt(text, start).length;
  const lineEnd = /^[ \t]*(\r\n?|\n)/.exec(text.slice(end))?.[0];
  const isAlone = lineEnd !== undefined && (lineStart === 0 || /[\r\n]/.test(text[lineStart - 1]));
  return isAlone
    ? { start: lineStart, end: end + lineEnd.length, text: "" }
    : { start, end, text: "" };
}

export function withArgument(call: ts.CallExpression, name: string): Replacement {
  const { text } = call.getSourceFile();
  const [options, wiring] = call.arguments;
  if (wiring) return { ...spanOf(wiring), text: name };
  if (!options) return { start: call.end - 1, end: call.end - 1, text: `{}, ${name}` };
  const startsLine = /[\r\n]/.test(text.slice(options.pos, options.getStart()));
  const gap = startsLine ? `\n${marginAt(text, options.getStart())}` : " ";
  return { start: options.end, end: options.end, text: `,${gap}${name}` };
}

/** The spaces and tabs just before an offset. */
function marginAt(text: string, offset: number): string {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return text.slice(start, offset);
}
