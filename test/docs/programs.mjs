// Turns the `ts` and `tsx` samples of a page into programs.
//
// - A sample whose first line is `// name.ts` is that file, and a page's named files are one program.
// - Another sample starts a program if it has an import, and otherwise continues the one before.
// - A sample fenced as `ts error=name` must give that error when it is added. Later samples do not see it.
// - A sample fenced as `ts fragment` is not a whole program, and is not compiled.
// - `// prints: text` comments and `text output` blocks are, in order, all that the program prints.
import { tokens } from "./pages.mjs";

export function programsOf(page) {
  const programs = [];
  const start = (program) => (programs.push(program), program);
  let named, current, file;
  for (const { lang = "", text } of tokens(page, "code")) {
    if (lang === "text output") current.prints.push(...text.split("\n"));
    if (!/^(ts|tsx|typescript)\b/.test(lang) || /\bfragment\b/.test(lang)) continue;

    const name = /^\/\/ (\S+\.[cm]?tsx?)\n/.exec(text)?.[1];
    const main = lang.startsWith("tsx") ? "main.tsx" : "main.ts";
    const continues = current && !name && !/^import /m.test(text);
    const error = /\berror=(\S+)/.exec(lang)?.[1];
    if (error) {
      start({
        files: continues
          ? { ...current.files, [file]: `${current.files[file]}\n${text}` }
          : { [main]: text },
        prints: [],
        error,
      });
      continue;
    }
    if (!continues) {
      current = name
        ? (named ??= start({ files: {}, prints: [] }))
        : start({ files: {}, prints: [] });
      file = name ?? main;
    }
    current.files[file] = continues ? `${current.files[file]}\n${text}` : text;
    current.prints.push(...[...text.matchAll(/\/\/ prints: (.*)/g)].map((match) => match[1]));
  }
  return programs;
}
