// Builds the file that it is given and, if that has no errors, runs its `measure`. A process of its own, so that it can be capped.
import fs from "node:fs";
import { withPlainRequire } from "../../../dist/transformer/emit/apply/plain-require.js";
import { Workshop } from "../support/workshop.mjs";

/** The wiring is JavaScript already, and by far the larger part, so it goes round the compiler. */
function scriptOf(build) {
  const [edits] = build.analysis.edits.values();
  const marked = edits.map((edit, index) =>
    edit.kind === "insert" ? { ...edit, code: `wiring(${index});` } : edit,
  );
  const script = build.scripts(() => marked)["out/main.js"];
  const plain = withPlainRequire(edits);
  return script.replace(/wiring\((\d+)\);/g, (_, index) => plain[index].code);
}

const [file, mode] = process.argv.slice(2);
const workshop = new Workshop();
try {
  await workshop.inFolder(async (folder) => {
    const build = workshop.compile(folder, { "main.ts": fs.readFileSync(file, "utf8") });
    const size = [...build.edited().values()].join("").length;
    const measured =
      build.errorNames.length === 0 && mode === "run"
        ? await build.load({ "out/main.js": scriptOf(build) }).measure()
        : undefined;
    console.log(
      JSON.stringify({ errors: build.errorNames, messages: build.messages, size, measured }),
    );
  });
} finally {
  workshop.close();
}
