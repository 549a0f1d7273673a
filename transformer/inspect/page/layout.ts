import type { Picture } from "../picture.js";
import { type Layout, scaleToFit, type Size, turn, turnSize } from "./geometry.js";
import { routedLayout } from "./routed-layout.js";
import { skeletonLayout } from "./skeleton-layout.js";
import { skeletonOf } from "./skeleton.js";
import type { Ruler } from "./text.js";

/** Counts of the columns that arrows cross. Routing them all takes dagre seconds beyond the larger, and soon minutes. */
const mostRouted = 500;
const mostRoutedTwice = 200;

/** Left to right, unless the picture is small and fits the frame much better from top to bottom. */
export function layOut(picture: Picture, ruler: Ruler, frame: Size): Layout {
  const skeleton = skeletonOf(picture);
  if (skeleton.crossed <= mostRouted) {
    try {
      const across = routedLayout(picture, ruler, (size) => size);
      if (skeleton.crossed > mostRoutedTwice || scaleToFit(across, frame) >= 1) return across;
      const down = turn(routedLayout(picture, ruler, turnSize));
      return scaleToFit(down, frame) > 1.2 * scaleToFit(across, frame) ? down : across;
    } catch (error) {
      // Dagre gives up on some graphs with parallel arrows, which a skeleton never has.
      console.warn(error);
    }
  }
  return skeletonLayout(picture, skeleton.arrows, ruler);
}
