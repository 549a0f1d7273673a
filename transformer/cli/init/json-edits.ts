import { type Node, type NodeType, type ParseError, parseTree } from "jsonc-parser";
import { type ConfigFile, locate, parseConfig, property } from "../../project/config-file.js";
import { UsageError } from "../command.js";
import { shortPath } from "../find-config.js";
import { insertLast } from "./json-insert.js";
import { applySplices, newlineOf } from "./text-layout.js";

/** A file may be empty, or hold only comments. */
export function withRoot(text: string): string {
  if (parseTree(text)) return text;
  const newline = newlineOf(text);
  const separator = text.trim() ? newline : "";
  return `${text}${separator}{}${newline}`;
}

/** Sets the property at the end of `path` to the JSON text `value`, and adds the objects on the way. */
export function setProperty(original: string, path: readonly string[], value: string): string {
  const text = withRoot(original);
  let holder = parseConfig("", text).root!;
  for (const [index, name] of path.entries()) {
    const found = property(holder, name);
    if (!found) {
      const isLast = index === path.length - 1;
      const added = insertLast(text, holder, `${JSON.stringify(name)}: ${isLast ? value : "{}"}`);
      return isLast ? added : setProperty(added, path, value);
    }
    holder = found;
  }
  const { offset, length } = holder;
  return applySplices(text, [{ start: offset, end: offset + length, text: value }]);
}

/** Throws unless the file is a JSON object, and each of these nodes that it has is of the given type. */
export function refuseMalformed(
  config: ConfigFile,
  expected: readonly (readonly [Node | undefined, NodeType])[],
): void {
  const errors: ParseError[] = [];
  parseTree(config.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) throw malformed(config, errors[0], "This is not valid JSON");
  for (const [node, type] of [[config.root, "object"] as const, ...expected]) {
    if (node && node.type !== type) throw malformed(config, node, `This must be an ${type}`);
  }
}

function malformed(config: ConfigFile, at: Node | ParseError, problem: string): UsageError {
  const { line, column } = locate(config, at);
  const place = `${shortPath(config.file)}:${line}:${column}`;
  return new UsageError(`${place}: ${problem}. Fix it, and run \`quillon init\` again.`);
}
