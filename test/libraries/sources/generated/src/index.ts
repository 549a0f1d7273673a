// Wired by `quillon generate`, and compiled by plain tsc.
import { Singleton, component } from "quillon";
import type { Meter } from "./parts.js";

export * from "./parts.js";

export interface Bench {
  meter(): Meter;
}
export const Bench = component<Bench>({ scope: Singleton });
