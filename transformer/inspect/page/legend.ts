import { type Colour, entryColour, inks, type Picture, unscoped } from "../picture.js";
import { html, swatch } from "./dom.js";

export function legendOf({ scopes, arrows }: Picture): HTMLElement[] {
  const colours: [string, Colour][] = [
    ["entry point", entryColour],
    ...scopes,
    ["no scope", unscoped],
  ];
  const lines = [
    {
      name: "lazy, provider or factory",
      style: `dashed ${inks.plain}`,
      used: arrows.some(({ lazy }) => lazy),
    },
    {
      name: "asynchronous",
      style: `solid ${inks.asynchronous}`,
      used: arrows.some(({ asynchronous }) => asynchronous),
    },
    {
      name: "opens a subcomponent",
      style: `dotted ${inks.plain}`,
      used: arrows.some(({ request }) => !request),
    },
    { name: "error", style: `solid ${inks.fault}`, used: arrows.some(({ faulty }) => faulty) },
  ];
  return [
    ...colours.map(([name, colour]) => html("span", {}, swatch(colour), name)),
    ...lines
      .filter(({ used }) => used)
      .map(({ name, style }) =>
        html("span", {}, html("i", { class: "line", style: `border-top:2px ${style}` }), name),
      ),
  ];
}
