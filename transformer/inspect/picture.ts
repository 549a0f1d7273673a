// What is drawn, in whichever format. The page runs this too, so it imports nothing of Node.
import { addTo, getOrAdd } from "../model/maps.js";
import type { BindingRecord, GraphDocument, RequestRecord } from "./document.js";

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

export function pictureOf(document: GraphDocument): Picture {
  return new PictureBuilder(document).build();
}

class PictureBuilder {
  private readonly scopes = new Map<string, Colour>();
  /** The names of the errors at each component, binding and request, by its id. */
  private readonly errorNames = new Map<string, string[]>();
  private readonly shapes = new Map<string, Shape>();
  /** One placeholder for each type that is missing in a component, however many ask for it. */
  private readonly placeholders = new Map<string, Shape>();

  constructor(private readonly document: GraphDocument) {
    for (const error of document.errors) {
      for (const id of error.at) addTo(this.errorNames, id, error.name);
    }
  }

  build(): Picture {
    const boxes = this.componentBoxes();
    this.addEntryPoints();
    this.addBindings();
    const requestArrows = this.document.requests.flatMap((request) => this.arrowOf(request) ?? []);
    return {
      boxes,
      shapes: [...this.shapes.values(), ...this.placeholders.values()],
      arrows: [...requestArrows, ...this.subcomponentArrows()],
      scopes: this.scopes,
    };
  }

  private componentBoxes(): Box[] {
    return this.document.components.map(({ id, parent, name, scope, lazy }) => ({
      id,
      parent,
      title: [name, scope, lazy && "lazy"].filter(Boolean).join(" · "),
      colour: this.colourOf(scope),
      faulty: this.errorNames.has(id),
    }));
  }

  private addEntryPoints(): void {
    for (const { id, component, name } of this.document.entryPoints) {
      this.shapes.set(id, {
        id,
        box: component,
        kind: "entry",
        title: name,
        caption: "",
        colour: entryColour,
        faulty: false,
      });
    }
  }

  private addBindings(): void {
    for (const binding of this.document.bindings) {
      const { id, component, type, scope } = binding;
      this.shapes.set(id, {
        id,
        box: component,
        kind: "binding",
        title: type,
        caption: captionOf(binding),
        colour: this.colourOf(scope),
        faulty: this.errorNames.has(id),
      });
    }
  }

  /** An optional request that nothing binds is no fault, and is not drawn. */
  private arrowOf(request: RequestRecord): Arrow | undefined {
    const { from, to, lazy, asynchronous } = request;
    const errorNames = [...new Set(this.errorNames.get(request.id))];
    const hasErrors = errorNames.length > 0;
    const marks = marksOf(request);
    if (to !== null) {
      const label = [...marks, ...errorNames].join(", ");
      return { from, to, label, lazy, asynchronous, faulty: hasErrors, request };
    }
    if (request.optional && !hasErrors) return undefined;

    const placeholder = this.placeholderFor(request, errorNames[0] ?? "missing");
    const label = marks.join(", ");
    return { from, to: placeholder.id, label, lazy, asynchronous, faulty: true, request };
  }

  private placeholderFor({ from, type }: RequestRecord, caption: string): Shape {
    const { box } = this.shapes.get(from)!;
    return getOrAdd(this.placeholders, `${box} ${type}`, () => ({
      id: `m${this.placeholders.size}`,
      box,
      kind: "missing",
      title: type,
      caption,
      colour: missingColour,
      faulty: true,
    }));
  }

  /** From each binding that creates a subcomponent to that subcomponent's entry points. */
  private subcomponentArrows(): Arrow[] {
    const { bindings, entryPoints } = this.document;
    const plain = { label: "", lazy: false, asynchronous: false, faulty: false };
    return bindings.flatMap(({ id, creates }) => {
      if (creates === null) return [];
      const targets = entryPoints.filter((entry) => entry.component === creates);
      return targets.map((entry) => ({ from: id, to: entry.id, ...plain }));
    });
  }

  /** Scopes take the palette's colours in the order in which they are met. */
  private colourOf(scope: string | null): Colour {
    if (scope === null) return unscoped;
    return getOrAdd(this.scopes, scope, () => palette[this.scopes.size % palette.length]);
  }
}

export function inkOf({ faulty, asynchronous }: Arrow): keyof typeof inks {
  if (faulty) return "fault";
  return asynchronous ? "asynchronous" : "plain";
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
      bind: name,
      function: name,
      "function-factory": `${name}, by factory`,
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

  const linesInside = (parent: string | null): string[] =>
    boxes.filter((box) => box.parent === parent).flatMap(linesOf);
  const linesOf = (box: Box): string[] => {
    const [opening, ...settings] = write.open(box);
    const shapeLines = (contents.get(box.id) ?? []).map((shape) => write.shape(shape));
    const body = [...settings, ...shapeLines, ...linesInside(box.id)];
    return [opening, ...body.map((line) => `  ${line}`), write.close];
  };
  return linesInside(null);
}
