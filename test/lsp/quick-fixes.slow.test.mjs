import { expect } from "chai";
import { TextDocument } from "vscode-languageserver-textdocument";
import { node } from "../support/consumer.mjs";
import { brokenCar, brokenEngine, editorsOn, mainOf, rootFor } from "./support.mjs";

for (const major of [6, 7]) {
  describe(`quick fixes on TypeScript ${major}`, () => {
    const { start } = editorsOn(major);
    const quillon = (dir, ...args) => node(dir, [mainOf(rootFor(major)), ...args]);

    it("edits the unsaved text of another file, after which the program checks", async () => {
      const capabilities = { workspace: { workspaceEdit: { documentChanges: true } } };
      const editor = await start(brokenCar, {}, { capabilities });
      await editor.show("src/engine.ts");
      await editor.show("src/engine.ts", `// 🚗 Not saved.\n${brokenEngine}`);
      const [error] = editor.diagnostics();
      const [fix] = await editor.fixesOf(error);
      expect(fix.kind).to.equal("quickfix");
      expect(fix.title).to.include("@Inject");
      expect(fix.edit.documentChanges.map(({ textDocument }) => textDocument)).to.deep.equal([
        { uri: editor.uri("src/engine.ts"), version: 2 },
      ]);
      const top = { line: 0, character: 0 };
      expect(await editor.fixesOf({ ...error, range: { start: top, end: top } })).to.deep.equal([]);

      await editor.apply(fix.edit);
      expect(editor.summary()).to.deep.equal([]);
      await editor.save("src/engine.ts");
      expect(await quillon(editor.dir, "check")).to.include({ code: 0 });
    });

    it("offers the fix of an error that it leaves to the compiler", async () => {
      const app = brokenCar["app.ts"]
        .replace("<App>()", "<App>({ clases: [Engine] })")
        .replace("export", 'import { Engine } from "./engine.js";\nexport');
      const editor = await start({ ...brokenCar, "app.ts": app });
      await editor.show("src/app.ts");
      expect(editor.summary()).to.deep.equal([]);

      // The compiler marks the option's name.
      const cursor = { line: 4, character: app.split("\n")[4].indexOf("clases") };
      const [fix] = await editor.fixesOf({
        file: "src/app.ts",
        range: { start: cursor, end: cursor },
      });
      await editor.apply(fix.edit);
      expect(editor.text("src/app.ts")).to.include("{ classes: [Engine] }");
      expect(editor.summary()).to.deep.equal([]);
    });

    it("gives a plain editor and --format json the same edits", async () => {
      const editor = await start(brokenCar);
      await editor.show("src/app.ts");
      const [{ title, edit }] = await editor.fixesOf(editor.diagnostics()[0]);
      const document = TextDocument.create("", "typescript", 0, brokenEngine);
      const edits = edit.changes[editor.uri("src/engine.ts")].map(({ range, newText }) => ({
        file: "src/engine.ts",
        start: document.offsetAt(range.start),
        end: document.offsetAt(range.end),
        text: newText,
      }));
      const { stdout } = await quillon(editor.dir, "check", "--format", "json");
      expect(JSON.parse(stdout).diagnostics[0].fixEdits[0]).to.deep.equal({ title, edits });
    });
  });
}
