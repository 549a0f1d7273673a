import { subcomponent } from "quillon";
import type { StatisticsScreen } from "./statistics-screen.js";

/** Its wiring and its classes are a chunk of their own, which the browser fetches at the first click. */
export interface StatisticsScope {
  screen(): StatisticsScreen;
}

export const StatisticsScope = subcomponent<StatisticsScope>({ lazy: true });
