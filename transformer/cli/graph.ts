import fs from "node:fs";
import path from "node:path";
import { describe } from "../inspect/describe.js";
import type { GraphDocument } from "../inspect/document.js";
import { formatDot } from "../inspect/dot.js";
import { formatHtml } from "../inspect/html.js";
import { formatMermaid } from "../inspect/mermaid.js";
import { pictureOf } from "../inspect/picture.js";
import { type Arguments, UsageError } from "./command.js";
import { Inspection, operandOf, report } from "./inspection.js";

const formats: Readonly<
  Record<string, { extensions: readonly string[]; write(document: GraphDocument): string }>
> = {
  html: { extensions: [".html", ".htm"], write: formatHtml },
  mermaid: {
    extensions: [".mmd", ".mermaid"],
    write: (document) => formatMermaid(pictureOf(document)),
  },
  dot: { extensions: [".dot", ".gv"], write: (document) => formatDot(pictureOf(document)) },
  json: { extensions: [".json"], write: (document) => JSON.stringify(document, null, 2) },
};

export function run(args: Arguments): number {
  const { out, format = formatOf(out) } = args.flags as { out?: string; format?: string };
  const operand = operandOf(args, "graph");
  const inspection = new Inspection(args);
  const selections = inspection.select(operand);
  const errors = inspection.errorsOf(selections);
  const text = formats[format].write(
    describe(selections, errors, path.dirname(inspection.configFile)),
  );
  report(errors);
  const file = out ?? (format === "html" ? "quillon-graph.html" : undefined);
  if (file === undefined) console.log(text);
  else {
    save(file, `${text}\n`);
    console.log(
      `Wrote ${file}${errors.length > 0 ? `, with ${errors.length === 1 ? "its error" : `${errors.length} errors`} marked` : ""}.`,
    );
  }
  return 0;
}

function formatOf(out: string | undefined): string {
  const format =
    out === undefined
      ? "html"
      : Object.keys(formats).find((name) =>
          formats[name].extensions.includes(path.extname(out).toLowerCase()),
        );
  if (!format) {
    throw new UsageError(
      `The name '${out}' does not say which format to write. Add --format ${Object.keys(formats).join("|")}.`,
    );
  }
  return format;
}

function save(file: string, text: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  } catch (error) {
    throw new UsageError(
      `Cannot write ${file} (${(error as NodeJS.ErrnoException).code}). Name another file with --out.`,
    );
  }
}
