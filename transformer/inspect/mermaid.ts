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
    ...picture.boxes.map(boxStyle),
    ...shapeStyles(picture.shapes),
    ...arrowStyles(picture.arrows),
  ];
  return ["flowchart LR", ...body.map((line) => `  ${line}`)].join("\n");
}

function shapeLine({ id, kind, title, caption }: Shape): string {
  const text = quote(title, caption);
  return kind === "entry" ? `${id}([${text}])` : `${id}(${text})`;
}

function arrowLine(arrow: Arrow): string {
  const label = arrow.label ? `|${quote(arrow.label)}|` : "";
  return `${arrow.from} ${linkOf(arrow)}${label} ${arrow.to}`;
}

function linkOf({ request, lazy, asynchronous }: Arrow): string {
  if (!request) return "-.-";
  if (lazy) return "-.->";
  return asynchronous ? "==>" : "-->";
}

function boxStyle({ id, colour, faulty }: Box): string {
  const stroke = faulty ? inks.fault : colour.stroke;
  return `style ${id} fill:none,stroke:${stroke}`;
}

/** Shapes that look the same share one class. */
function shapeStyles(shapes: readonly Shape[]): string[] {
  const idsByLook = new Map<string, string[]>();
  for (const { id, colour, faulty } of shapes) {
    const stroke = faulty ? `${inks.fault},stroke-width:3px` : colour.stroke;
    addTo(idsByLook, `fill:${colour.fill},color:#0f172a,stroke:${stroke}`, id);
  }
  return [...idsByLook].flatMap(([look, ids], index) => [
    `classDef look${index} ${look}`,
    `class ${ids.join(",")} look${index}`,
  ]);
}

/** Mermaid identifies a link by its position among all the links. */
function arrowStyles(arrows: readonly Arrow[]): string[] {
  const indexesByInk = new Map<keyof typeof inks, number[]>();
  for (const [index, arrow] of arrows.entries()) {
    const ink = inkOf(arrow);
    if (ink !== "plain") addTo(indexesByInk, ink, index);
  }
  return [...indexesByInk].map(
    ([ink, indexes]) => `linkStyle ${indexes.join(",")} stroke:${inks[ink]}`,
  );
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
const unsafe = /[^\p{L}\p{N} .,\u00b7|()[\]_-]|(?<![\p{L}\p{N}])_|(?<=\])\(|(?<=direction) /gu;

function quote(...lines: string[]): string {
  const escape = (line: string): string =>
    line.replace(unsafe, (character) => `#${entityNames[character] ?? character.codePointAt(0)};`);
  return `"${lines.filter(Boolean).map(escape).join("<br>")}"`;
}
