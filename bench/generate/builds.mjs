// The projects whose builds are timed.
import { tsconfig } from "../../test/support/consumer.mjs";
import { classFiles } from "./classes.mjs";
import { quillon } from "./containers/quillon.mjs";

export const plainProject = (graph) => ({
  "tsconfig.json": tsconfig({ plugins: undefined }),
  ...classFiles(graph, "src/classes"),
});

/** The classes of `graph`, of which those of `wired` have decorators and a component. */
export function quillonProject(graph, wired = graph) {
  return {
    ...plainProject(graph),
    ...classFiles(wired, "src/classes", quillon.classFile),
    "tsconfig.json": tsconfig(),
    "src/wiring.ts": quillon.wiring({ graph: wired, entries: [wired[0].name] }),
  };
}
