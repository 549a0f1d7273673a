import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Imports point one way, toward `model/`: each layer lists the layers that it may use. */
const layers = {
  model: [],
  diagnostics: ["model"],
  compiler: ["model"],
  read: ["model", "diagnostics", "compiler"],
  metadata: ["model", "diagnostics", "compiler", "read"],
  hosts: ["model", "diagnostics", "compiler", "read"],
  graph: ["model", "diagnostics"],
  emit: ["model", "graph"],
  analysis: ["model", "diagnostics", "compiler", "read", "metadata", "hosts", "graph", "emit"],
  project: ["model", "diagnostics", "compiler", "emit", "analysis"],
  inspect: ["model", "diagnostics", "graph", "analysis"],
  integrations: ["model", "diagnostics", "compiler", "emit", "analysis", "project"],
  generate: ["model", "diagnostics", "emit", "analysis", "project", "integrations"],
  lsp: [
    "model",
    "diagnostics",
    "compiler",
    "graph",
    "analysis",
    "project",
    "inspect",
    "integrations",
    "generate",
  ],
  cli: [
    "model",
    "diagnostics",
    "compiler",
    "emit",
    "analysis",
    "project",
    "inspect",
    "integrations",
    "generate",
    "lsp",
  ],
  entries: ["integrations"],
};
const compilerFree = ["model", "diagnostics", "graph", "emit", "inspect"];

const layerRules = Object.entries(layers).map(([layer, allowed]) => {
  const forbidden = Object.keys(layers).filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join("|")})/`,
      message: `${layer}/ may import only: ${allowed.join(", ") || "itself"}.`,
    },
    {
      regex: "^typescript(-7)?(/|$)",
      allowTypeImports: !compilerFree.includes(layer),
      message: "Use the compiler that the caller passes.",
    },
  ];
  return {
    files: [`transformer/${layer}/**`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
});

export default tseslint.config(
  {
    ignores: [
      "**/dist/",
      "**/out/",
      "**/.scratch/",
      "**/.next/",
      "examples/next/next-env.d.ts",
      "fixtures/",
      "test/libraries/format-*/",
      "test/libraries/sources/vendor/",
    ],
  },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  {
    files: ["test/**"],
    languageOptions: { globals: globals.mocha },
    rules: { "@typescript-eslint/no-unused-expressions": "off" },
  },
  { files: ["test/browser/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["transformer/**/*.ts", "runtime/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    // A new kind of binding, key or edit must not pass until each switch handles it. A default does not count.
    files: ["transformer/**/*.ts", "runtime/**/*.ts"],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      "@typescript-eslint/switch-exhaustiveness-check": "error",
      curly: ["error", "multi-line"],
      "no-nested-ternary": "error",
    },
  },
  layerRules,
);
