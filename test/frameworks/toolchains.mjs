// The packages of each framework's template, at the versions that the suite runs.
import path from "node:path";
import { install } from "../support/consumer.mjs";

const react = { react: "19.3.1", "react-dom": "19.3.1" };
const reactTypes = { "@types/react": "19.3.4", "@types/react-dom": "^19.3.0" };
const angular = (...names) =>
  Object.fromEntries(names.map((name) => [`@angular/${name}`, "~22.3.0"]));

export const toolchains = {
  next: {
    dependencies: { next: "16.4.3", ...react },
    devDependencies: { "@types/node": "20.19.43", ...reactTypes, typescript: "5.9.3" },
  },
  nest: {
    dependencies: {
      "@nestjs/common": "^12.0.1",
      "@nestjs/core": "^12.0.1",
      "@nestjs/platform-express": "^12.0.1",
      "reflect-metadata": "^0.2.2",
      rxjs: "^7.8.1",
    },
    devDependencies: {
      "@nestjs/cli": "12.0.15",
      "@nestjs/testing": "^12.0.1",
      "@types/node": "^24.0.0",
      typescript: "6.0.3",
      vite: "8.4.4",
      vitest: "4.1.12",
    },
  },
  bun: { devDependencies: { "@types/bun": "^1.3.0" } },
  deno: {},
  tsx: { devDependencies: { "@types/node": "20.19.43", tsx: "4.23.16", typescript: "7.1.2" } },
  wrangler: { devDependencies: { typescript: "5.9.3", wrangler: "4.173.1" } },
  expo: {
    dependencies: { expo: "57.0.26", react: "19.2.3", "react-native": "0.86.3" },
    devDependencies: { "@types/react": "~19.2.2", typescript: "6.0.3" },
  },
  angular: {
    dependencies: {
      ...angular("common", "compiler", "core", "platform-browser"),
      rxjs: "~7.8.0",
      tslib: "^2.3.0",
    },
    devDependencies: {
      ...angular("build", "cli", "compiler-cli"),
      jsdom: "^31.0.0",
      typescript: "6.0.3",
      vitest: "^5.0.0",
    },
  },
  nuxt: { dependencies: { nuxt: "4.7.1", vue: "^3.5.0" } },
  sveltekit: {
    devDependencies: {
      "@sveltejs/kit": "^2.63.0",
      "@sveltejs/vite-plugin-svelte": "^7.1.2",
      svelte: "^5.56.1",
      typescript: "6.0.3",
      vite: "8.4.4",
    },
  },
  vite: {
    dependencies: react,
    devDependencies: {
      "@types/node": "20.19.43",
      ...reactTypes,
      "@vitejs/plugin-react": "^6.3.1",
      typescript: "~7.0.2",
      vite: "8.4.4",
    },
  },
};

const runtimes = {
  node: { spec: "node@24.21.0", folder: "node/bin" },
  bun: { spec: "bun@1.5.0", folder: ".bin" },
  deno: { spec: "deno@2.9.6", folder: "deno" },
};

/** The folder that holds a runtime's command. */
export function runtimeFolder(name) {
  const { spec, folder } = runtimes[name];
  return path.join(install([spec]), "node_modules", folder);
}

export const pathWith = (...folders) => [...folders, process.env.PATH].join(path.delimiter);

/** Installs under the newer Node, since npm leaves out optional packages that ask for one. */
export function installToolchain({ dependencies, devDependencies }) {
  const packages = Object.entries({ ...dependencies, ...devDependencies });
  const original = process.env.PATH;
  process.env.PATH = pathWith(runtimeFolder("node"));
  try {
    return install(packages.map((entry) => entry.join("@")));
  } finally {
    process.env.PATH = original;
  }
}
