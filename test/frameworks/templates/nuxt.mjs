// As Nuxt's minimal starter is laid out: no TypeScript, and tsconfigs that Nuxt writes itself.
import { graph, greeting, usingGraph } from "../graph.mjs";
import { loopback } from "../support.mjs";

const parts = ["app", "server", "shared", "node"];

export const files = {
  "package.json": {
    type: "module",
    scripts: {
      build: "nuxt build",
      dev: "nuxt dev",
      start: "node .output/server/index.mjs",
      postinstall: "nuxt prepare",
    },
  },
  "tsconfig.json": {
    files: [],
    references: parts.map((part) => ({ path: `./.nuxt/tsconfig.${part}.json` })),
  },
  "nuxt.config.ts": `export default defineNuxtConfig({
  compatibilityDate: '2026-01-01',
  devtools: { enabled: false }
})
`,
  "app/app.vue": `<script setup lang="ts">
${usingGraph("./graph/services")}</script>

<template><h1>{{ greeting }}</h1></template>
`,
  "server/api/greeting.ts": `${usingGraph("../graph/services")}
export default defineEventHandler(() => greeting);
`,
  ...graph("app/graph"),
  ...graph("server/graph"),
};

export async function check(app) {
  await app.script("postinstall");
  await app.script("build");
  const server = await app.serve("start", (port) => ({ env: { HOST: loopback, PORT: port } }));
  await server.answers("/", `<h1>${greeting}</h1>`);
  await server.answers("/api/greeting", greeting);
}
