const inlineMap = /(\/\/# sourceMappingURL=data:application\/json;base64,)([\w+/=]+)(?=\s*$)/;

/** Rewrites the JSON of the source map that a script carries in its last comment, if it has one. */
export function changeInlineMap(script: string, change: (json: string) => string): string {
  return script.replace(
    inlineMap,
    (_all, start: string, encoded: string) =>
      start + Buffer.from(change(Buffer.from(encoded, "base64").toString())).toString("base64"),
  );
}
