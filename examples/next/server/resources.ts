import { Singleton, component } from "quillon";
import type { Visits } from "./visits";
import { ResourcesWiring } from "./resources.wiring";

/** What lives as long as the server's process. */
export interface Resources {
  visits(): Visits;
}

export const Resources = component<Resources>({ scope: Singleton }, ResourcesWiring);
