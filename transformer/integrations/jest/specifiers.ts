// Jest's resolver does not know that `./mail.js` means `mail.ts`, so such names are rewritten.
import path from "node:path";
import type { AnyNode, Program } from "acorn";
import type { MagicString } from "../../vendor/magic-string.js";
import { isRelative } from "../shared/file-kinds.js";
import { sourceOfOutput } from "../shared/source-files.js";
import type { JestTransformOptions } from "./jest-types.js";
import { descendants, isJest } from "./syntax.js";

type Config = JestTransformOptions["config"];

export function renameSpecifiers(
  output: MagicString,
  program: Program,
  file: string,
  config: Config,
): void {
  for (const node of descendants(program)) {
    const specifier = specifierOf(node);
    if (specifier?.type !== "Literal") continue;
    const renamed = sourceSpecifier(String(specifier.value), file, config);
    if (renamed) output.update(specifier.start, specifier.end, JSON.stringify(renamed));
  }
}

/** For a cache key: what each string in the user's text would become, if it is a specifier. */
export function possibleRenames(text: string, file: string, config: Config): unknown[] {
  const strings = text.matchAll(/["'](\.\.?\/[^"'\n]*\.[cm]?jsx?)["']/g);
  return [...strings].map(([, specifier]) => sourceSpecifier(specifier, file, config));
}

function sourceSpecifier(specifier: string, file: string, config: Config): string | undefined {
  if (!isRelative(specifier)) return undefined;
  // A mapper has to see the name that the user wrote.
  const isMapped = config.moduleNameMapper?.some(([pattern]) =>
    new RegExp(pattern).test(specifier),
  );
  if (isMapped) return undefined;
  const source = sourceOfOutput(path.resolve(path.dirname(file), specifier));
  return source && specifier.replace(/\.\w+$/, path.extname(source));
}

function specifierOf(node: AnyNode): AnyNode | null | undefined {
  if (node.type !== "CallExpression") return "source" in node ? node.source : undefined;
  return takesSpecifier(node.callee) ? node.arguments[0] : undefined;
}

/** `require`, `require.resolve`, and the methods of `jest`, chained or not. */
function takesSpecifier(callee: AnyNode): boolean {
  if (callee.type !== "MemberExpression") {
    return callee.type === "Identifier" && callee.name === "require";
  }
  const { object, property } = callee;
  if (object.type === "Identifier" && object.name === "require") return true;
  if (property.type !== "Identifier" || !isModuleMethod(property.name)) return false;
  if (isJest(object)) return true;
  return object.type === "CallExpression" && takesSpecifier(object.callee);
}

/** `doMock` and `requireActual` take a module's name. `mockReturnValue` and its kin do not. */
function isModuleMethod(name: string): boolean {
  return /mock|^require/i.test(name) && !/^mock[A-Z]/.test(name);
}
