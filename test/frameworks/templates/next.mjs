// As create-next-app lays out an empty App Router project. The example's tests run `next dev`.
import { graph, greeting, usingGraph } from "../graph.mjs";
import { loopback } from "../support.mjs";

export const files = {
  "package.json": { scripts: { dev: "next dev", build: "next build", start: "next start" } },
  "tsconfig.json": {
    compilerOptions: {
      target: "ES2017",
      lib: ["dom", "dom.iterable", "esnext"],
      allowJs: true,
      skipLibCheck: true,
      strict: true,
      noEmit: true,
      esModuleInterop: true,
      module: "esnext",
      moduleResolution: "bundler",
      resolveJsonModule: true,
      isolatedModules: true,
      jsx: "react-jsx",
      incremental: true,
      plugins: [{ name: "next" }],
      paths: { "@/*": ["./*"] },
    },
    include: [
      "next-env.d.ts",
      "**/*.ts",
      "**/*.tsx",
      ".next/types/**/*.ts",
      ".next/dev/types/**/*.ts",
      "**/*.mts",
    ],
    exclude: ["node_modules"],
  },
  "next.config.ts": "export default {};\n",
  "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
  return <html lang="en"><body>{children}</body></html>;
}
`,
  "app/page.tsx": `${usingGraph("@/lib/services")}
export default function Page() {
  return <h1>{greeting}</h1>;
}
`,
  ...graph("lib"),
};

export async function check(app) {
  await app.script("build");
  // The types that the build has written into .next must not change the wiring.
  await app.quillon("generate", "--check");
  const server = await app.serve("start", (port) => ({ args: ["-H", loopback, "-p", port] }));
  await server.answers("/", `<h1>${greeting}</h1>`);
}
