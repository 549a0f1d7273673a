import { addTo } from "../../model/maps.js";
import type { GraphDocument } from "../document.js";
import { type Arrow, type Picture, pictureOf, type Shape } from "../picture.js";

/** More shapes than this take too long to lay out. The rest are found by search, and drawn with their neighbours. */
const mostDrawn = 2_500;

/** The graph, indexed for the questions that the page asks. */
export class Atlas {
  readonly picture: Picture;
  readonly shapes: ReadonlyMap<string, Shape>;
  private readonly arrows = new Map<string, Arrow[]>();
  private readonly words: ReadonlyMap<string, string>;

  constructor(readonly graph: GraphDocument) {
    this.picture = pictureOf(graph);
    this.shapes = new Map(this.picture.shapes.map((shape) => [shape.id, shape]));
    for (const arrow of this.picture.arrows) {
      for (const id of new Set([arrow.from, arrow.to])) addTo(this.arrows, id, arrow);
    }
    // A class is also found by the interfaces that it is asked for as.
    this.words = new Map(
      this.picture.shapes.map(({ id, title, caption }) => [
        id,
        [title, caption, ...new Set(this.arrowsTo(id).map(({ request }) => request?.type))]
          .join("\n")
          .toLowerCase(),
      ]),
    );
  }

  arrowsTo(id: string): Arrow[] {
    return (this.arrows.get(id) ?? []).filter(({ to }) => to === id);
  }

  arrowsFrom(id: string): Arrow[] {
    return (this.arrows.get(id) ?? []).filter(({ from }) => from === id);
  }

  /** A shape, what it needs and what needs it. */
  around(id: string): Set<string> {
    return new Set([id, ...(this.arrows.get(id) ?? []).flatMap(({ from, to }) => [from, to])]);
  }

  /** The closest matches first. */
  search(query: string): Shape[] {
    const wanted = query.toLowerCase();
    const distance = ({ title }: Shape): number =>
      title.toLowerCase().includes(wanted) ? title.length : Number.MAX_SAFE_INTEGER;
    return this.picture.shapes
      .filter(({ id }) => this.words.get(id)!.includes(wanted))
      .sort((a, b) => distance(a) - distance(b));
  }

  /** The shape to look at for one of an error's `at`. */
  shapeAt(id: string): string | undefined {
    return this.shapes.has(id)
      ? id
      : this.picture.arrows.find(({ request }) => request?.id === id)?.to;
  }

  /** As much of the whole as can be drawn, with every fault. */
  overview(): Picture {
    const { shapes, arrows } = this.picture;
    if (shapes.length <= mostDrawn) return this.picture;
    const faults = [
      ...shapes.filter(({ faulty }) => faulty).map(({ id }) => id),
      ...arrows.filter(({ faulty }) => faulty).flatMap(({ from, to }) => [from, to]),
    ];
    return this.part(new Set([...faults, ...this.shapes.keys()]));
  }

  part(wanted: ReadonlySet<string>): Picture {
    const { picture } = this;
    const ids = new Set([...wanted].slice(0, mostDrawn));
    const shapes = picture.shapes.filter(({ id }) => ids.has(id));
    const holders = new Set<string | null>(shapes.map(({ box }) => box));
    for (const { id, parent } of picture.boxes.toReversed()) {
      if (holders.has(id)) holders.add(parent);
    }
    return {
      ...picture,
      shapes,
      boxes: picture.boxes.filter(({ id }) => holders.has(id)),
      arrows: picture.arrows.filter(({ from, to }) => ids.has(from) && ids.has(to)),
    };
  }
}
