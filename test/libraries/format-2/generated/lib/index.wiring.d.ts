import type { ComponentFactory } from "quillon";
import type { Bench } from "./index.js";
export declare const BenchWiring: ComponentFactory<Bench>;
