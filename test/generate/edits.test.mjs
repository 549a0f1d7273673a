// A watcher keeps its program, and what it has read from each unedited file. Neither may outlive the truth.
import { expect } from "chai";
import fc from "fast-check";
import { Generator } from "../../dist/transformer/generate/generator.js";
import { app, useProjects } from "./project.mjs";

const seed = Number(process.env.QUILLON_SEED ?? 1);
const wiring = "src/app.wiring.ts";
const inject = 'import { Inject, Singleton } from "quillon";\n';

/** The texts of each file. Every edit changes what a name means in some file that stays as it is. */
const versions = {
  "src/db.ts": [
    `${inject}@Inject export class Db {}`,
    `${inject}@Inject @Singleton export class Db {}`,
    "export interface Db { open(): void }",
    'export { Log as Db } from "./log.js";',
    'import type { Log } from "./log.js"; export type Db = Log;',
    `${inject}@Inject export class Db<T = number> { row?: T }`,
    `${inject}@Inject class Own {} export { Own as Db };`,
    `${inject}@Inject export class Db {}`,
  ],
  "src/marks.ts": [
    'export { Inject as Wired } from "quillon";',
    "export function Wired(..._: unknown[]) {}",
    'import { Inject } from "quillon"; export const Wired = Inject;',
  ],
  "src/base.ts": [
    "export class Base {}",
    `${inject}import { Log } from "./log.js"; export class Base { @Inject log!: Log }`,
  ],
};

const unedited = {
  "src/app.ts": app
    .replace("{ component }", "{ component, Singleton }")
    .replace("<App>()", "<App>({ scope: Singleton })"),
  "src/log.ts": `${inject}@Inject export class Log {}`,
  "src/services.ts": `import { Base } from "./base.js";
import { Db } from "./db.js";
import { Wired } from "./marks.js";
@Wired export class Signup extends Base { constructor(readonly db: Db) { super(); } }
`,
};

/** Each file goes through its versions in order. The seed decides whose turn it is. */
function edits() {
  const turns = Object.entries(versions).flatMap(([name, texts]) => texts.slice(1).map(() => name));
  const arbitrary = fc.shuffledSubarray(turns, { minLength: turns.length });
  const [order] = fc.sample(arbitrary, { seed, numRuns: 1 });
  const left = structuredClone(versions);
  return order.map((name) => [name, left[name].splice(1, 1)[0]]);
}

for (const compiler of ["typescript", "typescript-7"]) {
  describe(`a generator that is kept across edits, on ${compiler}`, () => {
    const create = useProjects({ typescript: compiler });
    let project;
    let generator;

    beforeEach(() => {
      const first = Object.entries(versions).map(([name, [text]]) => [name, text]);
      project = create({ ...unedited, ...Object.fromEntries(first) });
      generator = new Generator(project.configFile, false);
      expect(generator.runOnce().errors).to.deep.equal([]);
    });
    afterEach(() => generator.close());

    const nameOf = (file) => project.path(file).replaceAll("\\", "/");

    it("writes what a new one would, from the saved file alone", () => {
      const outcomes = new Set();
      for (const [name, text] of edits()) {
        project.write({ [name]: text });
        expect(generator.refreshFiles([nameOf(name)])).to.equal(true);
        const errors = generator.pass().errors.map(({ message }) => message);
        expect(project.generate(), `seed ${seed}: ${text}`).to.deep.equal({ changes: [], errors });
        outcomes.add(project.read(wiring));
      }
      expect(outcomes.size, "the edits show").to.be.above(2);
    });

    it("leaves a formatter's work alone at each save, and never a hand edit", () => {
      const changesAfter = (name, change) => {
        project.edit(name, change);
        expect(generator.refresh()).to.equal(true);
        return generator.pass().changes.length;
      };
      const format = (text) => text.replaceAll('"', "'");
      expect(changesAfter(wiring, format)).to.equal(0);
      expect(changesAfter("src/log.ts", (text) => `${text} // A comment`)).to.equal(0);
      expect(changesAfter(wiring, (text) => text.replace("new Db()", "null!"))).to.equal(1);
      expect(changesAfter(wiring, format)).to.equal(0);
      expect(changesAfter("src/db.ts", () => versions["src/db.ts"][1])).to.equal(1);
      expect(project.generate()).to.deep.equal({ changes: [], errors: [] });
    });

    it("finds at the next full look what the file events left out", () => {
      project.write({
        "src/db.ts": versions["src/db.ts"][1],
        "src/base.ts": versions["src/base.ts"][1],
      });
      expect(generator.refreshFiles([nameOf("src/log.ts"), nameOf("notes.txt")])).to.equal(false);
      expect(generator.refreshFiles([nameOf("src/db.ts")])).to.equal(true);
      generator.pass();
      expect(generator.refresh()).to.equal(true);
      generator.pass();
      expect(project.read(wiring)).to.include("_db").and.include("new Log()");
      expect(project.generate()).to.deep.equal({ changes: [], errors: [] });
    });
  });
}
