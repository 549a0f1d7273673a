// Workloads in which a listener takes part in a method: through a hook, and through an override that does the same work.
import { text } from "./classes.mjs";

const count = "this.total = (this.total + delta) & 0xffff;";

export const hooks = {
  hook: {
    hook: `record(delta: number): void { ${count} }`,
    override: "const result = super.update(delta); this.tracker.record(delta); return result;",
  },
  "super-caller": {
    hook: `record(delta: number, caller: SuperCaller<Widget["update"]>): number { ${count} return caller.callSuper() + 1; }`,
    override: "this.tracker.record(delta); return super.update(delta) + 1;",
  },
  "super-caller-arguments": {
    hook: `record(delta: number, caller: SuperCaller<Widget["update"]>): number { ${count} return caller.callSuper(delta + 1) + 1; }`,
    override: "this.tracker.record(delta); return super.update(delta + 1) + 1;",
  },
};

export function hookFiles(name, hooked) {
  const { hook, override } = hooks[name];
  const source = text(
    hooked ? 'import { Listener, On, type SuperCaller } from "quillon";' : [],
    [
      "export class Widget {",
      "total = 0;",
      `update(delta: number): number { ${count} return this.total; }`,
      "}",
    ],
    [
      "export class Tracker {",
      "total = 0;",
      hooked ? `@On("update") ${hook}` : hooks.hook.hook,
      "}",
    ],
    [
      "export class Screen extends Widget {",
      hooked
        ? "@Listener tracker = new Tracker();"
        : ["tracker = new Tracker();", `override update(delta: number): number { ${override} }`],
      "}",
    ],
    "export const start = () => new Screen();",
    "export function step(app: Screen, kept: unknown[], at: number) { kept[at] = app.update(at + 1); }",
    "export const state = (app: Screen) => [app.total, app.tracker.total];",
  );
  return { [`${name}.ts`]: source };
}
