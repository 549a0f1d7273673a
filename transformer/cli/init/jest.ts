import path from "node:path";
import { isFile } from "../../integrations/shared/file-kinds.js";
import { property } from "../../project/config-file.js";
import { readText } from "../../project/text-file.js";
import { shortPath } from "../find-config.js";
import { addToConfig, linesOf } from "./config-edits.js";
import { exportedObjects } from "./config-syntax.js";
import { setProperty } from "./json-edits.js";
import { tools } from "./known-tools.js";
import type { Step } from "./step.js";
import type { Survey } from "./survey.js";

const jestTransform = String.raw`{ "\\.[cm]?tsx?$": "quillon/jest" }`;
const jestTransformWithBabel = String.raw`{ "\\.[cm]?tsx?$": "quillon/jest", "\\.[cm]?jsx?$": "babel-jest" }`;

/** With generated files, any transform that compiles decorators will do. */
export function jestSteps(survey: Survey, generates: boolean): Step[] {
  const { packages, settings } = survey;
  if (!survey.tools.has(tools.jest) || /quillon\/(jest|transformer)/.test(settings)) return [];
  const compilers = [
    "ts-jest",
    "@swc/jest",
    "jest-expo",
    "jest-preset-angular",
    "next",
    "react-native",
  ];
  const hasCompiler = compilers.some((name) => packages.has(name));
  if (hasCompiler && generates) return [];

  const transform = packages.has("@babel/core") ? jestTransformWithBabel : jestTransform;
  return configsOf(survey).flatMap((file) => configStep(survey, file, transform, hasCompiler));
}

/** The files that the scripts name with `--config`, and for a script that names none, the usual one. */
function configsOf({ folder, names, manifest, scripts }: Survey): string[] {
  const name = names.find((each) => each.startsWith("jest.config."));
  const usual = name ? path.join(folder, name) : manifest.file;
  const uses = scripts.flatMap((script) => script.uses).filter(({ tool }) => tool === tools.jest);
  const files = uses.map(({ command }) => {
    const line = command.words.map(({ text }) => text).join(" ");
    const named = / (?:-c|--config)[ =](\S+)/.exec(line)?.[1];
    const file = named && path.resolve(folder, command.folder, named);
    return file && isFile(file) ? file : usual;
  });
  return files.length > 0 ? [...new Set(files)] : [usual];
}

function configStep(
  { manifest }: Survey,
  file: string,
  transform: string,
  hasCompiler: boolean,
): Step[] {
  const addition = { path: ["transform"], value: transform };
  const step = {
    request: "Let Quillon compile TypeScript in your Jest configuration:",
    lines: linesOf(addition),
  };
  const text = readText(file) ?? "";
  if (/quillon\/(jest|transformer)/.test(text)) return [];
  const isManifest = path.basename(file) === "package.json";
  const inManifest = property(manifest.root, "jest");
  const hasOwnRules = /^[^/\n]*\b(transform|preset|projects)["']?\s*:/m.test(text);
  if (hasCompiler || hasOwnRules || (inManifest && inManifest.type !== "object")) return [step];

  const change = (source: string): string | undefined => {
    if (!file.endsWith(".json")) return addToConfig(file, source, exportedObjects, addition);
    return setProperty(source, isManifest ? ["jest", "transform"] : ["transform"], transform);
  };
  if (change(text) === undefined) return [step];
  const report = `Let Quillon compile TypeScript for Jest, in ${shortPath(file)}:`;
  return [{ ...step, edit: { file, report, change: (source) => change(source)! } }];
}
