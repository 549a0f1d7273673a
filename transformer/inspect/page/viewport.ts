import type { Drawing } from "./drawing.js";
import { type Point, scaleToFit, type Size } from "./geometry.js";

const smallestReadable = 0.55;
const largest = 3;
/** A press that moves less than this is a click. */
const dragDistance = 4;

/** Pans by scrolling, so that scroll bars, keys and touch work as they do anywhere. */
export class Viewport {
  private drawing?: Drawing;
  private scale = 1;

  constructor(
    private readonly frame: HTMLElement,
    onClick: (id: string | undefined) => void,
  ) {
    let moved = 0;
    frame.addEventListener("pointerdown", () => (moved = 0));
    frame.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY }) => {
      if (buttons !== 1 || pointerType !== "mouse") return;
      moved += Math.abs(movementX) + Math.abs(movementY);
      frame.scrollBy(-movementX, -movementY);
    });
    const idAt = (target: EventTarget | null): string | undefined =>
      (target as Element).closest<SVGElement>("[data-id]")?.dataset.id;
    frame.addEventListener("click", ({ target }) => moved < dragDistance && onClick(idAt(target)));
    frame.addEventListener(
      "keydown",
      ({ key, target }) => key === "Enter" && onClick(idAt(target)),
    );
    frame.addEventListener(
      "wheel",
      (event) => {
        // A pinch arrives as a wheel with Ctrl.
        if (!event.ctrlKey && !event.metaKey) return;
        event.preventDefault();
        this.zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 120), {
          x: event.clientX,
          y: event.clientY,
        });
      },
      { passive: false },
    );
  }

  get size(): Size {
    return { width: this.frame.offsetWidth - 2, height: this.frame.offsetHeight - 2 };
  }

  /** Whole if its names can be read so, and otherwise around one shape. */
  show(drawing: Drawing, start: string | undefined): void {
    this.drawing = drawing;
    this.frame.replaceChildren(drawing.element);
    this.fit();
    if (start !== undefined) this.reveal(start);
  }

  fit(): void {
    this.resize(Math.min(1.25, this.fittingScale()));
  }

  zoom(factor: number, fixed = this.centre()): void {
    const { left, top } = this.drawing!.element.getBoundingClientRect();
    const point = { x: (fixed.x - left) / this.scale, y: (fixed.y - top) / this.scale };
    this.resize(
      Math.max(Math.min(0.2, this.fittingScale()), Math.min(largest, this.scale * factor)),
    );
    this.bring(point, fixed);
  }

  reveal(id: string): void {
    if (this.scale < smallestReadable) this.resize(0.85);
    this.bring(this.drawing!.layout.areas.get(id)!, this.centre());
  }

  private fittingScale(): number {
    return scaleToFit(this.drawing!.layout, this.size);
  }

  private centre(): Point {
    const { left, top, width, height } = this.frame.getBoundingClientRect();
    return { x: left + width / 2, y: top + height / 2 };
  }

  /** Scrolls a point of the drawing to a point of the window. */
  private bring(point: Point, to: Point): void {
    const { left, top } = this.drawing!.element.getBoundingClientRect();
    this.frame.scrollBy(left + point.x * this.scale - to.x, top + point.y * this.scale - to.y);
  }

  private resize(scale: number): void {
    const { element, layout } = this.drawing!;
    this.scale = scale;
    element.style.width = `${layout.width * scale}px`;
    element.style.height = `${layout.height * scale}px`;
  }
}
