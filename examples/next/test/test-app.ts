import { component, type DependsOn } from "quillon";
import { App } from "@/server/app";
import type { Clock } from "@/server/clock";
import type { Resources } from "@/server/resources";
import { TestAppWiring } from "./test-app.wiring";

/** The real graph, with the clock that a test passes in. */
export const TestApp = component<App, [resources: DependsOn<Resources>, clock: Clock]>({ basedOn: App }, TestAppWiring);
