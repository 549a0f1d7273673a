/* eslint-disable @typescript-eslint/no-require-imports -- commands are loaded on demand */
import type { Command, Flag } from "./command.js";

const project: Flag = {
  name: "project",
  short: "p",
  value: "path",
  summary: "A tsconfig or its folder. The default is the nearest tsconfig.json.",
};
const pretty: Flag = {
  name: "pretty",
  summary: "Show colours and source lines. The default in a terminal.",
};
const reporting: readonly Flag[] = [
  { name: "watch", short: "w", summary: "Run again after every change." },
  { name: "preserveWatchOutput", summary: "Do not clear the terminal between runs." },
  pretty,
];

/** The flags of `build` that mean something only beside `-b`. */
export const solutionFlags: readonly Flag[] = [
  { name: "verbose", summary: "With -b: say what happens to each project." },
  { name: "force", short: "f", summary: "With -b: build projects that are up to date too." },
  { name: "builders", value: "count", summary: "With -b: build this many projects at once." },
  { name: "dry", summary: "With -b: only say what would be built or deleted." },
  { name: "clean", summary: "With -b: delete the output." },
  {
    name: "stopBuildOnErrors",
    summary: "With -b: skip projects that reference one with type errors.",
  },
];

export const commands: readonly Command[] = [
  {
    name: "build",
    operands: "[-b projects...]",
    summary: "Compile as tsc does, with the wiring.",
    flags: [
      project,
      { name: "build", short: "b", summary: "Build referenced projects first." },
      ...reporting,
      ...solutionFlags,
    ],
    takesCompilerFlags: true,
    load: () => require("./build.js"),
  },
  {
    name: "generate",
    summary: "Write the wiring as source files, which any tool can build.",
    flags: [
      project,
      { name: "check", summary: "Write nothing, and fail if any wiring is out of date." },
      { name: "watch", short: "w", summary: "Keep the wiring fresh." },
      pretty,
    ],
    takesCommand: true,
    load: () => require("./generate.js"),
  },
  {
    name: "check",
    summary: "Report type errors, wiring errors and advice, and write nothing.",
    flags: [
      project,
      ...reporting,
      { name: "strict", summary: "Fail on advice too." },
      {
        name: "format",
        value: "text|json",
        choices: ["text", "json"],
        summary: "The form of the report.",
      },
    ],
    takesCompilerFlags: true,
    load: () => require("./check.js"),
  },
  {
    name: "graph",
    operands: "[Component]",
    summary: "Draw the object graph, as a web page or as text.",
    flags: [
      project,
      {
        name: "format",
        value: "html|mermaid|dot|json",
        choices: ["html", "mermaid", "dot", "json"],
        summary: "The default follows the name of --out, or else is html.",
      },
      {
        name: "out",
        short: "o",
        value: "file",
        summary: "The default is quillon-graph.html, or standard output for a text format.",
      },
    ],
    load: () => require("./graph.js"),
  },
  {
    name: "why",
    operands: "<Type>",
    summary: "Say where a type is bound, who caches it and who needs it.",
    flags: [project],
    load: () => require("./why.js"),
  },
  {
    name: "show",
    operands: "[Component]",
    summary: "Print the generated wiring.",
    flags: [project],
    load: () => require("./show.js"),
  },
  {
    name: "init",
    summary: "Set Quillon up for the tools that the project uses.",
    flags: [
      project,
      { name: "apply", summary: "Also edit the scripts, dependencies and bundler configuration." },
    ],
    load: () => require("./init.js"),
  },
  {
    name: "lsp",
    summary: "Run the language server, for an editor.",
    flags: [
      { name: "stdio", summary: "Talk over standard input and output, which is the default." },
      { name: "clientProcessId", value: "id", summary: "End when this process does." },
    ],
    load: () => require("./lsp.js"),
  },
];
