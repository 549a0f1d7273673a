// What is drawn, in whichever format. The page runs this too, so it imports nothing of Node.
import { addTo, getOrAdd } from "../model/maps.js";
import type { BindingRecord, ErrorRecord, GraphDocument, RequestRecord } from "./document.js";

export interface Colour {
  readonly fill: string;
  readonly stroke: string;
}

/** A component. */
export interface Box {
  readonly id: string;
  readonly parent: string | null;
  readonly title: string;
  readonly colour: Colour;
  readonly faulty: boolean;
}

export interface Shape {
  readonly id: string;
  readonly box: string;
  readonly kind: "entry" | "binding" | "missing";
  readonly title: string;
  /** A smaller second line, or empty. */
  readonly caption: string;
  readonly colour: Colour;
  readonly faulty: boolean;
}

export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly lazy: boolean;
  readonly asynchronous: boolean;
  readonly faulty: boolean;
  /** Absent on the arrows from the making of a subcomponent to its entry points. */
  readonly request?: RequestRecord;
}

export interface Picture {
  /** Parents first. */
  readonly boxes: readonly Box[];
  /** Entry points, then bindings, the nearest first. */
  readonly shapes: readonly Shape[];
  readonly arrows: readonly Arrow[];
  readonly scopes: ReadonlyMap<string, Colour>;
}

export const inks = { plain: "#7b8798", asynchronous: "#7c3aed", fault: "#dc2626" } as const;
export const unscoped: Colour = { fill: "#ffffff", stroke: "#7b8798" };
export const entryColour: Colour = { fill: "#e2e8f0", stroke: "#334155" };
const missingColour: Colour = { fill: "#fee2e2", stroke: inks.fault };

/** No red and no violet, which mean a fault and a promise. */
const palette: readonly Colour[] = [
  { fill: "#dbeafe", stroke: "#2563eb" },
  { fill: "#dcfce7", stroke: "#16a34a" },
  { fill: "#fef3c7", stroke: "#d97706" },
  { fill: "#cffafe", stroke: "#0891b2" },
  { fill: "#fce7f3", stroke: "#db2777" },
  { fill: "#ecfccb", stroke: "#65a30d" },
  { fill: "#ede0d4", stroke: "#92400e" },
  { fill: "#ccfbf1", stroke: "#0f766e" },
];

export function pictureOf({
  components,
  entryPoints,
  bindings,
  requests,
  errors,
}: GraphDocument): Picture {
  const scopes = new Map<string, Colour>();
  const colourOf = (scope: string | null): Colour =>
    scope === null
      ? unscoped
      : getOrAdd(scopes, scope, () => palette[scopes.size % palette.length]);
  const faults = new Map<string, ErrorRecord[]>();
  for (const error of errors) for (const id of error.at) addTo(faults, id, error);

  const boxes = components.map(({ id, parent, name, scope }) => ({
    id,
    parent,
    title: scope ? `${name} · ${scope}` : name,
    colour: colourOf(scope),
    faulty: faults.has(id),
  }));
  const shapes = new Map<string, Shape>();
  for (const { id, component, name } of entryPoints) {
    shapes.set(id, {
      id,
      box: component,
      kind: "entry",
      title: name,
      caption: "",
      colour: entryColour,
      faulty: false,
    });
  }
  for (const binding of bindings) {
    const { id, component, type, scope } = binding;
    shapes.set(id, {
      id,
      box: component,
      kind: "binding",
      title: type,
      caption: captionOf(binding),
      colour: colourOf(scope),
      faulty: faults.has(id),
    });
  }

  const arrows: Arrow[] = [];
  const missing = new Map<string, Shape>();
  for (const request of requests) {
    const { id, from, type, lazy, asynchronous } = request;
    const errorNames = [...new Set(faults.get(id)?.map(({ name }) => name))];
    if (request.to === null && request.optional && errorNames.length === 0) continue;
    const { box } = shapes.get(from)!;
    const stand = (): Shape => ({
      id: `m${missing.size}`,
      box,
      kind: "missing",
      title: type,
      caption: errorNames[0] ?? "missing",
      colour: missingColour,
      faulty: true,
    });
    const to = request.to ?? getOrAdd(missing, `${box} ${type}`, stand).id;
    const label = [...marksOf(request), ...(request.to === null ? [] : errorNames)].join(", ");
    arrows.push({
      from,
      to,
      label,
      lazy,
      asynchronous,
      faulty: errorNames.length > 0 || request.to === null,
      request,
    });
  }
  for (const { id, creates } of bindings) {
    for (const entry of creates === null ? [] : entryPoints) {
      if (entry.component === creates) {
        arrows.push({
          from: id,
          to: entry.id,
          label: "",
          lazy: false,
          asynchronous: false,
          faulty: false,
        });
      }
    }
  }
  return { boxes, shapes: [...shapes.values(), ...missing.values()], arrows, scopes };
}

export function inkOf({ faulty, asynchronous }: Arrow): keyof typeof inks {
  return faulty ? "fault" : asynchronous ? "asynchronous" : "plain";
}

/** The words that say how a request differs from a plain one. */
export function marksOf({ wrappers, asynchronous }: RequestRecord): string[] {
  return [
    ...wrappers.filter((wrapper) => wrapper !== "promise"),
    ...(asynchronous ? ["async"] : []),
  ];
}

function captionOf({ kind, name, scope, asynchronous }: BindingRecord): string {
  const source =
    {
      class: "",
      collection: "",
      provider: name,
      dependency: name,
      alias: name,
      members: "injected",
      factory: "by factory",
    }[kind as string] ?? kind;
  return [source, scope, asynchronous && "async"].filter(Boolean).join(" · ");
}

/** The lines of a text format: each box opened, filled with its shapes and the boxes inside it, and closed. */
export function nestedLines(
  { boxes, shapes }: Picture,
  write: { open(box: Box): string[]; shape(shape: Shape): string; close: string },
): string[] {
  const contents = new Map<string, Shape[]>();
  for (const shape of shapes) addTo(contents, shape.box, shape);
  const inside = (parent: string | null): string[] =>
    boxes
      .filter((box) => box.parent === parent)
      .flatMap((box) => {
        const [opening, ...settings] = write.open(box);
        return [
          opening,
          ...[...settings, ...(contents.get(box.id) ?? []).map(write.shape), ...inside(box.id)].map(
            (line) => `  ${line}`,
          ),
          write.close,
        ];
      });
  return inside(null);
}
