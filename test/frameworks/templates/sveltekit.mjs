// As `sv create` lays out its minimal template, whose tsconfig extends one that SvelteKit writes.
import { graph, greeting, usingGraph } from "../graph.mjs";
import { loopback } from "../support.mjs";

export const files = {
  "package.json": {
    type: "module",
    scripts: { dev: "vite dev", build: "vite build", preview: "vite preview" },
  },
  "tsconfig.json": {
    extends: "./.svelte-kit/tsconfig.json",
    compilerOptions: { skipLibCheck: true, strict: true, moduleResolution: "bundler" },
  },
  "svelte.config.js": "export default {};\n",
  "vite.config.ts": `import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [sveltekit()] });
`,
  "src/app.html":
    "<!doctype html><html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>",
  "src/routes/+page.svelte": `<script lang="ts">
${usingGraph("$lib/services")}</script>

<h1>{greeting}</h1>
`,
  ...graph("src/lib"),
};

export async function check(app) {
  await app.script("build");
  const server = await app.serve("preview", (port) => ({
    args: ["--host", loopback, "--port", port],
  }));
  await server.answers("/", `<h1>${greeting}</h1>`);
}
