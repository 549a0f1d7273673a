// Building blocks of generated text. A user's string gets in only through `literal`, `member` and `memberName`.
import { escapeLineSeparators } from "../model/literals.js";

export type Lines = readonly string[];

const plainName = /^[A-Za-z_$][\w$]*$/;

export function literal(value: string | number): string {
  if (typeof value === "number") return String(value);
  return escapeLineSeparators(JSON.stringify(value));
}

export function member(owner: string, name: string): string {
  return plainName.test(name) ? `${owner}.${name}` : `${owner}[${literal(name)}]`;
}

export function memberName(name: string): string {
  return plainName.test(name) ? name : literal(name);
}

/** Indents by the braces that end and start lines. */
export function render(lines: Lines): string {
  let indent = "";
  let text = "";
  for (const line of lines) {
    if (line[0] === "}") indent = indent.slice(2);
    text += text ? `\n${indent}${line}` : line;
    if (line[line.length - 1] === "{") indent += "  ";
  }
  return text;
}

export function block(head: string, body: Lines): string[] {
  return [`${head} {`, ...body, "}"];
}

export function tryBlock(body: Lines, clause: string, handler: Lines): string[] {
  return ["try {", ...body, `} ${clause} {`, ...handler, "}"];
}

/** Arguments, without the `undefined`s at the end. */
export function argumentList(values: readonly string[]): string {
  return values.slice(0, values.findLastIndex((value) => value !== "undefined") + 1).join(", ");
}
