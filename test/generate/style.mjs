// What a project's linter and formatter make of wiring files, which are given by name and text.
import js from "@eslint/js";
import { expect } from "chai";
import { Linter } from "eslint";
import { format } from "prettier";
import tseslint from "typescript-eslint";
import { isSameCode } from "../../dist/transformer/generate/same-code.js";

const noCasts = {
  "@typescript-eslint/consistent-type-assertions": ["error", { assertionStyle: "never" }],
  "@typescript-eslint/no-non-null-assertion": "error",
  "no-restricted-syntax": ["error", "PropertyDefinition[definite=true]"],
};
const config = [js.configs.recommended, ...tseslint.configs.recommended, { rules: noCasts }];

export function expectLintClean(wirings) {
  expect(wirings.size).to.be.above(0);
  const linter = new Linter();
  const complaints = [...wirings].flatMap(([name, text]) =>
    linter
      .verify(text, config, "app.wiring.ts")
      .map(({ ruleId, line }) => `${name}:${line} ${ruleId}: ${text.split("\n")[line - 1]}`),
  );
  expect(complaints).to.deep.equal([]);
}

const styles = [
  { printWidth: 40, quoteProps: "consistent" },
  { printWidth: 200, semi: false, singleQuote: true, useTabs: true, arrowParens: "avoid" },
];

export async function expectSurvivesFormatting(wirings) {
  expect(wirings.size).to.be.above(0);
  for (const [name, text] of wirings) {
    for (const style of styles) {
      const formatted = await format(text, { parser: "typescript", ...style });
      expect(isSameCode(formatted, text), `${name}\n${text}\n${formatted}`).to.equal(true);
    }
  }
}
