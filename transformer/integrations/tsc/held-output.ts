// Tools on a language service keep a file's output until that file or one of its imports changes. Wiring depends on more,
// and a transformer cannot tell them so. It can remember what it gave them, and refuse to go on once that is out of date.
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import type { Analysis } from "../../analysis/analysis.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { fingerprint } from "./fingerprints.js";
import { heldStale, jestWatch, unknownJestCache, webpackFileCache } from "./refusals.js";

const given = Symbol("given");
const compared = Symbol("compared");
/** An edited file is a new object, and so starts with nothing given. */
type HeldFile = ts.SourceFile & { [given]?: string };
type LedgerLine = [fileName: string, text: string, wiring: string];

/** Notes that `file` is compiled with `analysis`, and says why the tool's output would then be wrong, if it would. */
export function recordOutput(
  file: HeldFile,
  files: readonly HeldFile[],
  analysis: Analysis & { [compared]?: true },
): Diagnostic | undefined {
  const { refusal, ledger } = toolCache();
  if (refusal) return refusal;
  const wiringOf = ({ fileName }: ts.SourceFile): string =>
    fingerprint(analysis.edits.get(fileName) ?? []);
  file[given] = wiringOf(file);

  if (!analysis[compared]) {
    const stored = readLedger(ledger);
    const isStale = (other: HeldFile): boolean => {
      const [, text, wiring] = stored.get(other.fileName) ?? [];
      const isOfThisText = text !== undefined && text === fingerprint(other.text);
      const held = other[given] ?? (isOfThisText ? wiring : undefined);
      return held !== undefined && held !== wiringOf(other);
    };
    const stale = files.find(isStale);
    if (stale) return heldStale(stale.fileName);
    analysis[compared] = true;
  }
  if (ledger) appendToLedger(ledger, [file.fileName, fingerprint(file.text), file[given]]);
  return undefined;
}

/** Tools do not introduce themselves, so they are known by the modules that they have loaded. */
function toolCache(): { ledger?: string; refusal?: Diagnostic } {
  const names = Object.keys(require.cache);
  const loaded = (pattern: RegExp): NodeJS.Module | undefined =>
    require.cache[names.find((name) => pattern.test(name)) ?? ""];
  if (
    loaded(/[\\/]ts-loader[\\/]/) &&
    loaded(/[\\/]webpack[\\/]lib[\\/]cache[\\/]PackFileCacheStrategy\.js$/)
  ) {
    return { refusal: webpackFileCache };
  }

  const tsJest = loaded(/[\\/]ts-jest-transformer\.js$/);
  if (!tsJest) return {};
  const configs: { configSet: { tsCacheDir?: string } }[] | undefined =
    tsJest.exports.TsJestTransformer?._cachedConfigSets;
  if (!configs) return { refusal: unknownJestCache };
  if (process.argv.some((flag) => /^--watch(All)?(=true)?$/.test(flag))) {
    return { refusal: jestWatch };
  }
  // Inside Jest's cache, so that clearing the one clears the other.
  const folder = configs.find(({ configSet }) => configSet.tsCacheDir)?.configSet.tsCacheDir;
  return { ledger: folder && path.join(folder, "quillon.jsonl") };
}

function readLedger(ledger: string | undefined): Map<string, LedgerLine> {
  if (!ledger || !fs.existsSync(ledger)) return new Map();
  // What follows the last line end is still being written.
  const texts = fs.readFileSync(ledger, "utf8").split("\n").slice(0, -1);
  const lines = texts.map((text) => JSON.parse(text) as LedgerLine);
  return new Map(lines.map((line) => [line[0], line]));
}

/** Jest's workers write at the same time, and appended lines do not overwrite each other. */
function appendToLedger(ledger: string, line: LedgerLine): void {
  fs.mkdirSync(path.dirname(ledger), { recursive: true });
  fs.appendFileSync(ledger, `${JSON.stringify(line)}\n`);
}
