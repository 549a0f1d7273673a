import { addTo } from "../model/maps.js";
import {
  type Arrow,
  type Box,
  inkOf,
  inks,
  nestedLines,
  type Picture,
  type Shape,
} from "./picture.js";

export function formatMermaid(picture: Picture): string {
  const open = ({ id, title }: Box): string[] => [`subgraph ${id}[${quote(title)}]`];
  const body = [
    ...nestedLines(picture, { open, shape: shapeLine, close: "end" }),
    ...picture.arrows.map(arrowLine),
    ...styles(picture),
  ];
  return ["flowchart LR", ...body.map((line) => `  ${line}`)].join("\n");
}

function shapeLine({ id, kind, title, caption }: Shape): string {
  const text = quote(title, caption);
  return kind === "entry" ? `${id}([${text}])` : `${id}(${text})`;
}

function arrowLine({ from, to, label, lazy, asynchronous, request }: Arrow): string {
  const line = !request ? "-.-" : lazy ? "-.->" : asynchronous ? "==>" : "-->";
  return `${from} ${line}${label ? `|${quote(label)}|` : ""} ${to}`;
}

function styles({ boxes, shapes, arrows }: Picture): string[] {
  const looks = new Map<string, string[]>();
  for (const { id, colour, faulty } of shapes) {
    addTo(
      looks,
      `fill:${colour.fill},color:#0f172a,stroke:${faulty ? `${inks.fault},stroke-width:3px` : colour.stroke}`,
      id,
    );
  }
  const links = new Map<keyof typeof inks, number[]>();
  arrows.forEach((arrow, index) => addTo(links, inkOf(arrow), index));
  links.delete("plain");
  return [
    ...boxes.map(
      ({ id, colour, faulty }) =>
        `style ${id} fill:none,stroke:${faulty ? inks.fault : colour.stroke}`,
    ),
    ...[...looks].flatMap(([look, ids], index) => [
      `classDef look${index} ${look}`,
      `class ${ids.join(",")} look${index}`,
    ]),
    ...[...links].map(([ink, indexes]) => `linkStyle ${indexes.join(",")} stroke:${inks[ink]}`),
  ];
}

const entityNames: Readonly<Record<string, string>> = {
  '"': "quot",
  "<": "lt",
  ">": "gt",
  "&": "amp",
};

/**
 * Mermaid finds HTML, Markdown, maths, icons and directives inside quoted labels, so only harmless characters stay as they
 * are. The other cases are emphasis by underscores, a Markdown link, and a `direction` statement, which it finds anywhere.
 */
const unsafe = /[^\p{L}\p{N} .,·|()[\]_-]|(?<![\p{L}\p{N}])_|(?<=\])\(|(?<=direction) /gu;

function quote(...lines: string[]): string {
  const escape = (line: string): string =>
    line.replace(unsafe, (character) => `#${entityNames[character] ?? character.codePointAt(0)};`);
  return `"${lines.filter(Boolean).map(escape).join("<br>")}"`;
}
