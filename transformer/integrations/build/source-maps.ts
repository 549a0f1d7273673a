// The package's CommonJS typings do not parse.
import type remap from "@jridgewell/remapping" with { "resolution-mode": "import" };
import type { EditedText } from "../../emit/apply/apply-to-text.js";
import { changeInlineMap } from "../../emit/apply/inline-map.js";

/** Makes the source map in an output, be it a map file or inline, lead past the edited text to the original. */
export function mapToOriginal(file: string, text: string, edited: EditedText): string {
  if (file.endsWith(".map")) return compose(text, edited);
  return changeInlineMap(text, (json) => compose(json, edited));
}

function compose(compiled: string, edited: EditedText): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when maps are asked for
  const remapping: typeof remap = require("@jridgewell/remapping");
  const map = JSON.parse(compiled);
  const edits = edited.map();
  const { names, mappings } = remapping(
    [{ ...map, sources: edits.sources }, edits],
    () => null,
    true,
  );
  return JSON.stringify({
    ...map,
    names,
    mappings,
    sourcesContent: map.sourcesContent && edits.sourcesContent,
  });
}
