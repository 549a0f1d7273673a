import type { Shape } from "../picture.js";
import type { Size } from "./geometry.js";

export const fonts = {
  title: "600 13px system-ui, sans-serif",
  caption: "11px system-ui, sans-serif",
} as const;

const longestText = 48;

/** The panel and the tooltip have the whole of a long name. */
export function clipped(text: string): string {
  const characters = [...text];
  return characters.length > longestText
    ? `${characters.slice(0, longestText - 1).join("")}…`
    : text;
}

export class Ruler {
  private readonly context = document.createElement("canvas").getContext("2d")!;

  width(text: string, font: keyof typeof fonts): number {
    this.context.font = fonts[font];
    return Math.ceil(this.context.measureText(clipped(text)).width);
  }

  shape({ title, caption }: Shape): Size {
    return {
      width: Math.max(this.width(title, "title"), this.width(caption, "caption")) + 24,
      height: caption ? 44 : 30,
    };
  }
}
