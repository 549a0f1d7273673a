import { type AnyNode, parse, type Program } from "acorn";
import type { ModuleFormat } from "../shared/compile.js";

/** Gives nothing for a script with a syntax error, which Jest then reports on the original line. */
export function parseScript(code: string, format: ModuleFormat): Program | undefined {
  try {
    return parse(code, {
      ecmaVersion: "latest",
      sourceType: format === "module" ? "module" : "script",
      allowReturnOutsideFunction: true,
      locations: true,
    });
  } catch {
    return undefined;
  }
}

export function* descendants(root: AnyNode): Generator<AnyNode> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of Object.values(node).flat()) {
      if (typeof child?.type === "string") pending.push(child);
    }
  }
}

/** The global, or the import from `@jest/globals`, which is a property once compiled. */
export function isJest(node: AnyNode): boolean {
  const name = node.type === "MemberExpression" ? node.property : node;
  return name.type === "Identifier" && name.name === "jest";
}
