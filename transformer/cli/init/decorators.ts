// With generated files, Quillon's decorators stay in the sources. Some tools would pass them on to a
// runtime that cannot parse them.
import path from "node:path";
import { findOption, readConfigChain } from "../../project/config-file.js";
import { shortPath } from "../find-config.js";
import { setProperty } from "./json-edits.js";
import { type Tool, tools } from "./known-tools.js";
import type { Situation } from "./situation.js";
import { fileWithOtherDecorators } from "./sources.js";
import type { Step } from "./step.js";

const option = '"experimentalDecorators": true';

export function decoratorSteps(situation: Situation): Step[] {
  const optionSteps = situation.projects.flatMap((configFile) => optionStep(situation, configFile));
  return [...optionSteps, ...settingSteps(situation)];
}

function optionStep(situation: Situation, configFile: string): Step[] {
  const chain = readConfigChain(configFile);
  const written = findOption(chain, "experimentalDecorators")?.value.value;
  const reason = reasonForOption(situation, configFile);
  if (written === true || !reason) return [];

  const request = `${reason}. Add this compiler option to ${shortPath(configFile)}`;
  const standardUser = fileWithOtherDecorators(path.dirname(configFile));
  if (written === false || standardUser) {
    const obstacle = standardUser
      ? `It also changes the decorators in ${shortPath(standardUser)}`
      : "It is turned off now";
    const otherWay = "To keep standard decorators, set the tool's target to es2022";
    return [{ request: `${request}. ${obstacle}. ${otherWay}.`, lines: [option] }];
  }
  const edit = {
    file: configFile,
    report: `${reason}. Added to ${shortPath(configFile)}:`,
    change: (text: string) =>
      setProperty(text, ["compilerOptions", "experimentalDecorators"], "true"),
  };
  return [{ request: `${request}:`, lines: [option], edit }];
}

function reasonForOption(situation: Situation, configFile: string): string | undefined {
  const { survey, compiler, generates } = situation;
  if (compiler.major === 4) return "TypeScript 4.9 has decorators only with an option";
  if (!generates) return undefined;

  const chain = readConfigChain(configFile);
  const isNewestTarget = /^esnext$/i.test(findOption(chain, "target")?.value.value);
  const emits = !findOption(chain, "noEmit")?.value.value;
  const leavesDecorators = (tool: Tool): boolean => {
    if (tool === tools.tsc && !emits) return false;
    // Only Turbopack lowers standard decorators. It is the default from Next 16 on, and Jest does not use it.
    if (tool === tools.next) return !usesOnlyTurbopack(situation);
    return tool.lowers === "experimental" || (tool.lowers === "by-target" && isNewestTarget);
  };
  const tool = [...survey.tools].find(leavesDecorators);
  if (tool === tools.unknown) return "The build may leave standard decorators in its output";
  return tool && `${tool.title} would leave standard decorators in its output`;
}

function usesOnlyTurbopack({ survey }: Situation): boolean {
  const major = Number(/\d+/.exec(survey.packages.get("next") ?? "")?.[0] ?? Infinity);
  const asksForWebpack = survey.scripts.some(({ text }) => text.includes("--webpack"));
  const hasOtherCompiler = survey.tools.has(tools.jest) || survey.packages.has("next-rspack");
  return major >= 16 && !asksForWebpack && !hasOtherCompiler;
}

/** Babel and SWC do not read the tsconfig. */
function settingSteps({ survey, generates }: Situation): Step[] {
  if (!generates || /decorators/i.test(survey.settings)) return [];
  return [...survey.tools]
    .filter(({ lowers }) => lowers === "by-setting")
    .map((tool) =>
      tool === tools.swc
        ? {
            request: "SWC parses decorators only with these settings in .swcrc:",
            lines: [
              '"jsc": { "parser": { "syntax": "typescript", "decorators": true }, "transform": { "legacyDecorator": true } }',
            ],
          }
        : {
            request:
              "Babel cannot parse decorators. Install @babel/plugin-proposal-decorators, and add it to your Babel configuration:",
            lines: ['plugins: [["@babel/plugin-proposal-decorators", { version: "2023-11" }]]'],
          },
    );
}
