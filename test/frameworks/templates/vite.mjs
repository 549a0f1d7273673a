// As create-vite lays out its react-ts template, which pins TypeScript 7.0 and sets erasableSyntaxOnly.
import { expect } from "chai";
import { graph, greeting, usingGraph } from "../graph.mjs";
import { headingAt, headingOfFolder } from "../pages.mjs";
import { loopback } from "../support.mjs";

const options = {
  target: "es2023",
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  verbatimModuleSyntax: true,
  moduleDetection: "force",
  noEmit: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  erasableSyntaxOnly: true,
};

export const files = {
  "package.json": {
    type: "module",
    scripts: { dev: "vite", build: "tsc -b && vite build", preview: "vite preview" },
  },
  "tsconfig.json": {
    files: [],
    references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }],
  },
  "tsconfig.app.json": {
    compilerOptions: {
      ...options,
      lib: ["ES2023", "DOM"],
      module: "esnext",
      moduleResolution: "bundler",
      types: ["vite/client"],
      jsx: "react-jsx",
    },
    include: ["src"],
  },
  "tsconfig.node.json": {
    compilerOptions: { ...options, lib: ["ES2023"], module: "nodenext", types: ["node"] },
    include: ["vite.config.ts"],
  },
  "vite.config.ts": `import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [react()],
})
`,
  "index.html":
    '<!doctype html><div id="root"></div><script type="module" src="/src/main.tsx"></script>',
  "src/main.tsx": `import { createRoot } from "react-dom/client";
${usingGraph("./services.ts")}
createRoot(document.getElementById("root")!).render(<h1>{greeting}</h1>);
`,
  ...graph("src", ".ts"),
};

export async function check(app) {
  await app.script("build");
  expect(await headingOfFolder(`${app.dir}/dist`)).to.equal(greeting);

  const dev = await app.serve("dev", (port) => ({ args: ["--host", loopback, "--port", port] }));
  await dev.answers("/", "root");
  expect(await headingAt(dev.url)).to.equal(greeting);
}
