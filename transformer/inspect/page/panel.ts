import {
  type BindingRecord,
  type ComponentRecord,
  type ErrorRecord,
  kindTexts,
  type Place,
  placeText,
  type RequestRecord,
} from "../document.js";
import { marksOf, type Shape, unscoped } from "../picture.js";
import type { Atlas } from "./atlas.js";
import { type Child, count, html, swatch } from "./dom.js";

const mostRows = 200;

export interface Actions {
  select(id: string): void;
  isolate(id: string): void;
}

/** The text beside the drawing. */
export class Panel {
  constructor(
    private readonly element: HTMLElement,
    private readonly atlas: Atlas,
    private readonly actions: Actions,
  ) {}

  showOverview(): void {
    const { errors, components } = this.atlas.graph;
    this.fill([
      ...(errors.length > 0
        ? [
            html("h3", {}, count(errors.length, "error")),
            ...errors.slice(0, mostRows).map((error) => this.error(error)),
          ]
        : []),
      ...list("Components", components, (component) => this.componentRow(component)),
      ...list(
        "Entry points",
        this.atlas.picture.shapes.filter(({ kind }) => kind === "entry"),
        (shape) => this.row(shape, ""),
      ),
      html("h3", {}, "How to read it"),
      html(
        "p",
        { class: "note" },
        "An arrow leads from an object to one that it needs. A coloured object is kept by the component around it. Click one for its source. Drag to move, and Ctrl + scroll to zoom.",
      ),
    ]);
  }

  showMatches(matches: readonly Shape[]): void {
    const detail = ({ caption, box }: Shape): string =>
      [caption, `in ${this.component(box)!.name}`].filter(Boolean).join(" · ");
    this.fill(
      matches.length > 0
        ? list("Found", matches, (shape) => this.row(shape, detail(shape)))
        : [html("p", { class: "note" }, "Nothing matches.")],
    );
  }

  showDetails(id: string): void {
    const component = this.component(id);
    this.fill(
      component ? this.componentDetails(component) : this.shapeDetails(this.atlas.shapes.get(id)!),
    );
  }

  private componentDetails(component: ComponentRecord): Child[] {
    const { id, name, kind, scope, basedOn, lazy, location } = component;
    const { graph, picture } = this.atlas;
    const held = picture.shapes.filter(({ box }) => box === id);
    return [
      html("h2", {}, name),
      facts({
        Declared: `with ${kind}()`,
        Source: code(location),
        Scope: scope ?? "none",
        "Based on": basedOn,
        Loaded: lazy ? "on demand" : null,
      }),
      ...graph.errors.filter(({ at }) => at.includes(id)).map((error) => this.error(error)),
      ...list(
        "Entry points",
        held.filter((shape) => shape.kind === "entry"),
        (shape) => this.row(shape, ""),
      ),
      ...list(
        "Bindings",
        held.filter((shape) => shape.kind === "binding"),
        (shape) => this.row(shape, shape.caption),
      ),
    ];
  }

  private shapeDetails({ id, box, title }: Shape): Child[] {
    const { atlas } = this;
    const { graph, shapes } = atlas;
    const binding = graph.bindings.find((one) => one.id === id);
    const entry = graph.entryPoints.find((one) => one.id === id);
    const needs = graph.requests.filter(({ from }) => from === id);
    const consumers = atlas.arrowsTo(id).flatMap(({ request }) => request ?? []);
    const related = new Set([id, ...[...needs, ...consumers].map((request) => request.id)]);
    const targets = new Map(
      atlas.arrowsFrom(id).map(({ request, to }) => [request, shapes.get(to)!]),
    );
    const needRow = (request: RequestRecord): HTMLElement =>
      targets.has(request)
        ? this.row(targets.get(request)!, requestText(request))
        : row(swatch(unscoped), "undefined", requestText(request));
    const holder = this.component(box)!.name;
    let summary = `${holder} cannot make it.`;
    if (binding) summary = `It is ${kindTexts[binding.kind]}.`;
    else if (entry) summary = `It is an entry point of ${holder}.`;
    return [
      html("h2", {}, title),
      html("p", { class: "note" }, summary),
      binding ? bindingFacts(binding, holder) : facts({ Source: entry && code(entry.location) }),
      button("Show only its neighbours", () => this.actions.isolate(id)),
      ...graph.errors
        .filter(({ at }) => at.some((part) => related.has(part)))
        .map((error) => this.error(error)),
      ...list("Needs", needs, needRow),
      ...list("Needed by", consumers, (request) =>
        this.row(shapes.get(request.from)!, requestText(request)),
      ),
    ];
  }

  private error({ name, message, fix, location, notes, at }: ErrorRecord): HTMLElement {
    const target = at.length > 0 ? (this.atlas.shapeAt(at[0]) ?? at[0]) : undefined;
    const remarks = notes.map((note) =>
      html("span", { class: "note" }, `${note.message} `, note.location ? code(note.location) : ""),
    );
    const lines = [
      html("strong", {}, name),
      ...(location ? [code(location)] : []),
      message,
      ...remarks,
      `Fix: ${fix}`,
    ];
    return html(
      "div",
      { class: "error" },
      ...lines.map((line) => html("p", {}, line)),
      ...(target ? [button("Go to it", () => this.actions.select(target))] : []),
    );
  }

  private componentRow({ id, name, scope, parent }: ComponentRecord): HTMLElement {
    const { colour } = this.atlas.picture.boxes.find((box) => box.id === id)!;
    return row(
      swatch(colour),
      name,
      `${scope ?? "no scope"}${parent ? `, in ${this.component(parent)!.name}` : ""}`,
      () => this.actions.select(id),
    );
  }

  private row({ id, title, colour }: Shape, detail: string): HTMLElement {
    return row(swatch(colour), title, detail, () => this.actions.select(id));
  }

  private component(id: string): ComponentRecord | undefined {
    return this.atlas.graph.components.find((one) => one.id === id);
  }

  private fill(children: readonly Child[]): void {
    this.element.replaceChildren(...children);
    this.element.scrollTop = 0;
  }
}

function bindingFacts(
  { type, name, scope, location, asynchronous, eager }: BindingRecord,
  holder: string,
): HTMLElement {
  const awaitedBy = eager ? `once, by ${holder}.create()` : "by whatever needs it";
  return facts({
    Source: code(location),
    "Bound by": name === type ? null : name,
    Scope: scope ?? "none",
    [scope ? "Cached by" : "Component"]: holder,
    Awaited: asynchronous ? awaitedBy : null,
  });
}

function requestText(request: RequestRecord): string {
  return [
    `${request.name}${request.optional ? "?" : ""}: ${request.type}`,
    ...marksOf(request),
    placeText(request.location),
  ].join(" · ");
}

function list<Item>(
  heading: string,
  items: readonly Item[],
  render: (item: Item) => HTMLElement,
): Child[] {
  if (items.length === 0) return [];
  const rest =
    items.length > mostRows
      ? [html("p", { class: "note" }, `And ${items.length - mostRows} more, which search finds.`)]
      : [];
  return [
    html("h3", {}, `${heading} (${items.length})`),
    html(
      "ul",
      { "aria-label": heading },
      ...items.slice(0, mostRows).map((item) => html("li", {}, render(item))),
    ),
    ...rest,
  ];
}

function row(mark: HTMLElement, title: string, detail: string, onClick?: () => void): HTMLElement {
  const element = html(
    onClick ? "button" : "div",
    { class: "row" },
    mark,
    html("span", {}, title),
    html("small", {}, detail),
  );
  element.onclick = onClick ?? null;
  return element;
}

function button(label: string, onClick: () => void): HTMLElement {
  return Object.assign(html("button", {}, label), { onclick: onClick });
}

function facts(values: Readonly<Record<string, Child | null | undefined>>): HTMLElement {
  return html(
    "dl",
    {},
    ...Object.entries(values).flatMap(([name, value]) =>
      value ? [html("dt", {}, name), html("dd", {}, value)] : [],
    ),
  );
}

function code(place: Place): HTMLElement {
  return html("code", {}, placeText(place));
}
