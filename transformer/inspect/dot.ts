import {
  type Arrow,
  type Box,
  inkOf,
  inks,
  nestedLines,
  type Picture,
  type Shape,
} from "./picture.js";

export function formatDot(picture: Picture): string {
  const occupied = new Set([
    ...picture.shapes.map(({ box }) => box),
    ...picture.boxes.map(({ parent }) => parent),
  ]);
  // Graphviz leaves out a cluster with nothing in it.
  const open = (box: Box): string[] => [
    ...openBox(box),
    ...(occupied.has(box.id) ? [] : [`${box.id} [style=invis, label=""];`]),
  ];
  const body = [
    'graph [rankdir=LR, fontname="Helvetica", labeljust=l, style=rounded];',
    'node [shape=box, style="rounded,filled", fontname="Helvetica", fontsize=11];',
    `edge [color="${inks.plain}", fontname="Helvetica", fontsize=9];`,
    ...nestedLines(picture, { open, shape: shapeLine, close: "}" }),
    ...picture.arrows.map(arrowLine),
  ];
  return ["digraph quillon {", ...body.map((line) => `  ${line}`), "}"].join("\n");
}

function openBox({ id, title, colour, faulty }: Box): string[] {
  return [
    `subgraph cluster_${id} {`,
    `label=${quote(title)};`,
    `color="${faulty ? inks.fault : colour.stroke}";`,
  ];
}

const shapeAttributes: Readonly<Record<Shape["kind"], readonly string[]>> = {
  entry: ["shape=cds", "style=filled", "height=0.5"],
  missing: ['style="rounded,filled,dashed"'],
  binding: [],
};

function shapeLine({ id, kind, title, caption, colour, faulty }: Shape): string {
  const stroke = faulty ? inks.fault : colour.stroke;
  const attributes = [
    `label=${quote(title, caption)}`,
    `fillcolor="${colour.fill}"`,
    `color="${stroke}"`,
  ];
  if (faulty) attributes.push("penwidth=2");
  attributes.push(...shapeAttributes[kind]);
  return `${id} [${attributes.join(", ")}];`;
}

function arrowLine(arrow: Arrow): string {
  const { from, to, label, lazy, faulty, request } = arrow;
  const ink = inkOf(arrow);
  const attributes: string[] = [];
  if (label) attributes.push(`label=${quote(label)}`);
  if (lazy) attributes.push("style=dashed");
  if (!request) attributes.push("style=dotted", "arrowhead=none");
  if (ink !== "plain") attributes.push(`color="${inks[ink]}"`, `fontcolor="${inks[ink]}"`);
  if (faulty) attributes.push("penwidth=2");

  const list = attributes.length > 0 ? ` [${attributes.join(", ")}]` : "";
  return `${from} -> ${to}${list};`;
}

/** Graphviz expands backslash codes and HTML entities inside quoted labels. */
function quote(...lines: string[]): string {
  const escape = (line: string): string =>
    line
      .replace(/["\\]/g, "\\$&")
      .replace(/&(?=#?\w+;)/g, "&amp;")
      .replace(/\p{Cc}/gu, " ");
  return `"${lines.filter(Boolean).map(escape).join("\\n")}"`;
}
