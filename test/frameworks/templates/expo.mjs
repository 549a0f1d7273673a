// As Expo's blank TypeScript template is laid out, with a script that exports the bundle.
import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { expect } from "chai";
import { graph, greeting, usingGraph } from "../graph.mjs";

export const files = {
  "package.json": {
    main: "index.ts",
    scripts: {
      start: "expo start",
      android: "expo start --android",
      build: "expo export --platform android --no-bytecode",
    },
  },
  "app.json": { expo: { name: "Greeter", slug: "greeter" } },
  "tsconfig.json": { extends: "expo/tsconfig.base", compilerOptions: { strict: true } },
  "index.ts": `import "./src/greeting";
import { registerRootComponent } from "expo";
import App from "./App";

registerRootComponent(App);
`,
  "App.tsx": `import { Text } from "react-native";
import { greeting } from "./src/greeting";

export default function App() {
  return <Text>{greeting}</Text>;
}
`,
  "src/greeting.ts": `${usingGraph("./services")}
console.log(greeting);
export { greeting };
`,
  ...graph("src"),
};

/** There is no phone here, so the bundle runs only until it asks for one. The graph is made before that. */
export async function check(app) {
  await app.script("build");
  const folder = "dist/_expo/static/js/android";
  const [name] = fs.readdirSync(path.join(app.dir, folder));
  const bundle = app.read(`${folder}/${name}`);
  // The bundle ends by starting React Native's own modules, and then the application's entry.
  const withEntryOnly = bundle.replace(/^__r\(\d+\);\n(?=__r)/gm, "");

  const logged = [];
  const sandbox = { console: { log: (text) => logged.push(text) } };
  expect(() => vm.runInNewContext(withEntryOnly, sandbox)).to.throw();
  expect(logged).to.include(greeting);
}
