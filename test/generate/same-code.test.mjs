import { expect } from "chai";
import { isSameCode } from "../../dist/transformer/generate/same-code.js";

describe("the comparison of wiring files", () => {
  const same = [
    [
      'import { A, type B } from "a";\nimport C from "c";',
      `import C from 'c'\nimport type { B } from 'a'\nimport { A, } from 'a'`,
    ],
    ["return this._a ??= once((self) => f(self));", "return (this._a ??= once(self => f(self)))"],
    ['f("say \\"a\\"", 1e+21);', `f('say "a"', 1e21,) // note`],
    ["type A = B | C;", "type A =\r\n  | B\r\n  | C"],
    ['f({ a: 1, "b-c": 2 });', 'f({ "a": 1, "b-c": 2 });'],
  ];
  for (const [written, formatted] of same) {
    it(`accepts ${JSON.stringify(formatted)}`, () =>
      expect(isSameCode(formatted, written)).to.equal(true));
  }

  const different = [
    ["f(a, g(b), c);", "f(a, g(b, c));"],
    ["f(a, b);", "f(b, a);"],
    ["f(this.$db());", "f(this.$db);"],
    ['f("a b");', 'f("a  b");'],
    ['f("http://a");', 'f("http://b");'],
    ['f("1");', "f(1);"],
    ['import { A } from "a";', 'import { A } from "b";'],
    ['import { A } from "a";', 'import type { A } from "a";'],
    ['import { A } from "a";', 'import A from "a";'],
    ['import { A as B } from "a";', 'import { B as A } from "a";'],
    ['import { A } from "a";', 'import { A } from "a"; import "b";'],
    ['import { A } from "a"; f();', '<<<<<<< ours\nimport { A } from "a"; f();'],
    ["f();", "// f();"],
  ];
  for (const [written, edited] of different) {
    it(`tells ${JSON.stringify(edited)} from ${JSON.stringify(written)}`, () =>
      expect(isSameCode(edited, written)).to.equal(false));
  }
});
