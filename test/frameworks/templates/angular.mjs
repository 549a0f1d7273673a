// As `ng new` lays a workspace out. Angular's injector hands Quillon's object to a component.
import { expect } from "chai";
import { graph, greeting } from "../graph.mjs";
import { headingOfFolder } from "../pages.mjs";

export const files = {
  "package.json": { scripts: { ng: "ng", start: "ng serve", build: "ng build", test: "ng test" } },
  "angular.json": {
    version: 1,
    projects: {
      greeter: {
        projectType: "application",
        root: "",
        sourceRoot: "src",
        architect: {
          build: {
            builder: "@angular/build:application",
            options: { browser: "src/main.ts", tsConfig: "tsconfig.app.json" },
            configurations: {
              production: { outputHashing: "all" },
              development: { optimization: false, sourceMap: true },
            },
            defaultConfiguration: "production",
          },
          test: { builder: "@angular/build:unit-test" },
        },
      },
    },
  },
  "tsconfig.json": {
    compilerOptions: {
      noImplicitOverride: true,
      noPropertyAccessFromIndexSignature: true,
      noImplicitReturns: true,
      skipLibCheck: true,
      isolatedModules: true,
      experimentalDecorators: true,
      importHelpers: true,
      target: "ES2022",
      module: "preserve",
    },
    angularCompilerOptions: { strictInjectionParameters: true },
    files: [],
    references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.spec.json" }],
  },
  "tsconfig.app.json": {
    extends: "./tsconfig.json",
    compilerOptions: { types: [] },
    include: ["src/**/*.ts"],
    exclude: ["src/**/*.spec.ts"],
  },
  "tsconfig.spec.json": {
    extends: "./tsconfig.json",
    compilerOptions: { types: ["vitest/globals"] },
    include: ["src/**/*.d.ts", "src/**/*.spec.ts"],
  },
  "src/index.html":
    "<!doctype html><html><head><title>Greeter</title></head><body><app-root></app-root></body></html>",
  "src/main.ts": `import { bootstrapApplication } from "@angular/platform-browser";
import { App } from "./app/app";

void bootstrapApplication(App);
`,
  "src/app/app.ts": `import { Component, inject, InjectionToken } from "@angular/core";
import { Services } from "./services";

const SERVICES = new InjectionToken("services", { factory: () => Services.create() });

@Component({ selector: "app-root", template: "<h1>{{ greeter.greeting }}</h1>" })
export class App {
  readonly greeter = inject(SERVICES).greeter();
}
`,
  "src/app/app.spec.ts": `import { TestBed } from "@angular/core/testing";
import { App } from "./app";

it("greets", () => {
  expect(TestBed.createComponent(App).componentInstance.greeter.greeting).toBe("${greeting}");
});
`,
  ...graph("src/app"),
};

export async function check(app) {
  await app.script("build");
  expect(await headingOfFolder(`${app.dir}/dist/greeter/browser`)).to.equal(greeting);
  expect(await app.script("test")).to.contain("1 passed");
}
