// Reads the built declarations through the compiler, so the page says what an editor's hover says.
import path from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("../..", import.meta.url));
export const pageFile = path.join(root, "docs/api.md");

const entryFiles = { quillon: "index", "quillon/elements": "elements", "quillon/react": "react" };

const introduction = `<!-- Written by \`npm run docs:api\`. Edit the doc comments in runtime/, not this page. -->

# API reference

Everything that a program can import, as an editor's hover shows it. The [glossary](glossary.md) explains the words, and [Set-up](setup.md) has the plugins. \`quillon/runtime\` is for generated code only.`;

/** For each entry point, its exports. An export has a form for each overload. */
export function readEntries() {
  const fileOf = (name) => path.join(root, `dist/esm/${name}.d.ts`);
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const program = ts.createProgram(Object.values(entryFiles).map(fileOf), options);
  const checker = program.getTypeChecker();
  return Object.entries(entryFiles).map(([specifier, name]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(name)));
    const exports = checker.getExportsOfModule(module).map((symbol) => readExport(checker, symbol));
    return { specifier, exports: exports.sort((a, b) => a.name.localeCompare(b.name, "en")) };
  });
}

function readExport(checker, exported) {
  const isAlias = exported.flags & ts.SymbolFlags.Alias;
  const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
  const forms = symbol.declarations.map((declaration) => {
    const doc = ts.getJSDocCommentsAndTags(declaration).find(ts.isJSDoc);
    const { comment = "", tags = [] } = doc ?? {};
    const stray = tags.find(({ tagName }) => tagName.text !== "example");
    if (stray) throw new Error(`The comment of ${exported.name} ends at @${stray.tagName.text}`);
    const description = ts.getTextOfJSDocComment(comment);
    const example = ts.getTextOfJSDocComment(tags[0]?.comment);
    return {
      signature: declaration.getText().replace(/^export (declare )?/, ""),
      description: description.replaceAll("\n", " "),
      example: example && withoutBackticks(example),
    };
  });
  return { name: exported.name, isValue: (symbol.flags & ts.SymbolFlags.Value) !== 0, forms };
}

/** The compiler takes a decorator for a tag, so an example that has one is a line in backticks. */
function withoutBackticks(example) {
  return example.replace(/^`|`$/g, "");
}

export function renderPage(entries) {
  const blocks = [introduction];
  for (const { specifier, exports } of entries) {
    const values = exports.filter(({ isValue }) => isValue);
    const types = exports.filter(({ isValue }) => !isValue);
    blocks.push(`## ${specifier}`, ...values.flatMap(renderExport));
    if (types.length > 0) blocks.push(`## Types of ${specifier}`, ...types.flatMap(renderExport));
  }
  return `${blocks.join("\n\n")}\n`;
}

function renderExport({ name, forms }) {
  const fenced = (code) => `\`\`\`ts fragment\n${code}\n\`\`\``;
  const sections = forms.flatMap(({ signature, description, example }) => [
    description,
    fenced(`${signature}\n\n// Example\n${example}`),
  ]);
  return [`### \`${name}\``, ...sections];
}
