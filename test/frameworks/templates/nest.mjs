// As `nest new` lays out an ES module project. Nest's injector hands Quillon's object to a controller.
import { write } from "../../support/consumer.mjs";
import { edit, graph, greeting, greetingAfterEdit } from "../graph.mjs";

export const files = {
  "package.json": {
    type: "module",
    scripts: {
      build: "nest build",
      start: "nest start",
      "start:dev": "nest start --watch",
      "start:prod": "node dist/main",
      test: "vitest run",
    },
  },
  "nest-cli.json": { sourceRoot: "src", compilerOptions: { deleteOutDir: true } },
  "tsconfig.json": {
    compilerOptions: {
      module: "nodenext",
      moduleResolution: "nodenext",
      esModuleInterop: true,
      isolatedModules: true,
      declaration: true,
      removeComments: true,
      emitDecoratorMetadata: true,
      experimentalDecorators: true,
      target: "ES2023",
      sourceMap: true,
      outDir: "./dist",
      rootDir: ".",
      incremental: true,
      skipLibCheck: true,
      strict: true,
      strictPropertyInitialization: false,
      types: ["vitest/globals", "node"],
    },
  },
  "tsconfig.build.json": {
    extends: "./tsconfig.json",
    compilerOptions: { rootDir: "./src" },
    include: ["src"],
    exclude: ["node_modules", "test", "dist", "**/*spec.ts"],
  },
  "vitest.config.ts": `import { defineConfig } from "vitest/config";
export default defineConfig({ test: { globals: true, include: ["**/*.spec.ts"] } });
`,
  "src/app.module.ts": `import { Controller, Get, Module } from "@nestjs/common";
import { Greeter } from "./greeter.js";
import { Services } from "./services.js";

@Controller()
export class AppController {
  constructor(private readonly greeter: Greeter) {}

  @Get()
  greet(): string {
    return this.greeter.greeting;
  }
}

@Module({
  controllers: [AppController],
  providers: [
    { provide: "services", useFactory: () => Services.create() },
    { provide: Greeter, useFactory: (services: Services) => services.greeter(), inject: ["services"] },
  ],
})
export class AppModule {}
`,
  "src/main.ts": `import { NestFactory } from "@nestjs/core";
import { AppModule } from "./app.module.js";

const app = await NestFactory.create(AppModule);
await app.listen(process.env.PORT!, "127.0.0.1");
`,
  "src/app.spec.ts": `import { Test } from "@nestjs/testing";
import { AppController, AppModule } from "./app.module.js";

it("greets", async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
  expect(module.get(AppController).greet()).toBe("${greeting}");
});
`,
  ...graph("src", ".js"),
};

export async function check(app) {
  const onPort = (port) => ({ env: { PORT: port } });
  await app.script("build");
  await (await app.serve("start:prod", onPort)).answers("/", greeting);
  await app.script("test");

  const dev = await app.serve("start:dev", onPort);
  await dev.answers("/", greeting);
  write(app.dir, edit("src", ".js"));
  await dev.answers("/", greetingAfterEdit);
}
