import { type Arrow, type Box, inkOf, inks, type Picture, type Shape } from "../picture.js";
import { svg } from "./dom.js";
import type { Area, Layout, Point, Size } from "./geometry.js";
import { layOut } from "./layout.js";
import { clipped, fonts, Ruler } from "./text.js";

/** A picture as SVG. Whatever can be clicked has a `data-id`. */
export class Drawing {
  readonly element: SVGSVGElement;
  readonly layout: Layout;
  private readonly ruler = new Ruler();
  private readonly shapes = new Map<string, SVGElement>();
  private readonly arrows = new Map<Arrow, SVGElement>();

  constructor(picture: Picture, frame: Size) {
    // Two requests between the same shapes, with the same label, are drawn as one arrow.
    const byEnds = new Map<string, Arrow>();
    for (const arrow of picture.arrows) {
      byEnds.set(`${arrow.from} ${arrow.to} ${arrow.label}`, arrow);
    }
    const distinct = [...byEnds.values()];
    this.layout = layOut({ ...picture, arrows: distinct }, this.ruler, frame);
    const heads = Object.entries(inks).map(([id, fill]) =>
      svg(
        "marker",
        {
          id,
          viewBox: "0 0 8 8",
          refX: 7,
          refY: 4,
          markerWidth: 9,
          markerHeight: 9,
          markerUnits: "userSpaceOnUse",
          orient: "auto",
        },
        svg("path", { d: "M0 0.5L8 4L0 7.5z", fill }),
      ),
    );
    this.element = svg(
      "svg",
      { viewBox: `0 0 ${this.layout.width} ${this.layout.height}` },
      svg("defs", {}, ...heads),
    );
    for (const box of picture.boxes) this.element.append(this.box(box));
    const height = (arrow: Arrow): number => (this.layout.routes.get(arrow)!.crossing ? 0 : 1);
    for (const arrow of distinct.toSorted((a, b) => height(a) - height(b))) {
      this.arrows.set(arrow, this.element.appendChild(this.arrow(arrow)));
    }
    for (const shape of picture.shapes) {
      this.shapes.set(shape.id, this.element.appendChild(this.shape(shape)));
    }
  }

  /** Fades all but these shapes; with none given, nothing. */
  mark(ids: ReadonlySet<string> | undefined, selected?: string): void {
    this.element.classList.toggle("marking", ids !== undefined);
    for (const [id, element] of this.shapes) {
      element.classList.toggle("marked", ids?.has(id) ?? false);
      element.classList.toggle("selected", id === selected);
    }
    for (const [{ from, to }, element] of this.arrows) {
      element.classList.toggle("marked", from === selected || to === selected);
    }
  }

  private box({ id, title, colour, faulty }: Box): SVGElement {
    const { x, y, width, height } = this.layout.areas.get(id)!;
    const tabWidth = this.ruler.width(title, "title") + 18;
    const tab = {
      x: x - width / 2 + 10 + tabWidth / 2,
      y: y - height / 2 - 2,
      width: tabWidth,
      height: 20,
    };
    return svg(
      "g",
      { class: classes("box", { faulty }) },
      svg("rect", { ...corners({ x, y, width, height }), class: "frame", rx: 12, ...colour }),
      svg(
        "g",
        { class: "tab", "data-id": id },
        svg("rect", { ...corners(tab), rx: 6, fill: faulty ? inks.fault : colour.stroke }),
        text(title, "title", tab),
      ),
    );
  }

  private shape({ id, kind, title, caption, colour, faulty }: Shape): SVGElement {
    const area = this.layout.areas.get(id)!;
    const { x, y } = area;
    return svg(
      "g",
      {
        class: classes(`shape ${kind}`, { faulty }),
        "data-id": id,
        tabindex: 0,
        role: "button",
        "aria-label": title,
      },
      svg("rect", { ...corners(area), rx: kind === "entry" ? area.height / 2 : 6, ...colour }),
      ...(caption
        ? [text(title, "title", { x, y: y - 8 }), text(caption, "caption", { x, y: y + 10 })]
        : [text(title, "title", area)]),
      ...(clipped(title) === title ? [] : [svg("title", {}, title)]),
    );
  }

  private arrow(arrow: Arrow): SVGElement {
    const { label, lazy, asynchronous, faulty, request } = arrow;
    const { points, label: middle, crossing } = this.layout.routes.get(arrow)!;
    const [start, ...curves] = points.map(({ x, y }) => `${x} ${y}`);
    const ink = inkOf(arrow);
    const path = svg("path", {
      d: `M${start}C${curves.join(" ")}`,
      stroke: inks[ink],
      ...(request && { "marker-end": `url(#${ink})` }),
    });
    const group = svg(
      "g",
      {
        class: classes("arrow", { lazy, asynchronous, faulty, opens: !request, crossing }),
        fill: ink === "plain" ? "#475569" : inks[ink],
      },
      path,
    );
    if (label) group.append(text(label, "caption", middle));
    return group;
  }
}

function text(content: string, font: keyof typeof fonts, { x, y }: Point): SVGElement {
  return svg("text", { x, y, class: font, style: `font:${fonts[font]}` }, clipped(content));
}

function corners({ x, y, width, height }: Area): Record<string, number> {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

function classes(always: string, switches: Record<string, boolean>): string {
  return [always, ...Object.keys(switches).filter((name) => switches[name])].join(" ");
}
