// Lets a run with nothing changed end without loading a compiler.
//
// A run that finds no error and nothing to write leaves a record of all that it relied on: each file
// that was read, each look-up that failed, the files that `include` could match, and the versions of
// Quillon and the compiler. While all of that holds, another run would find the same. Any doubt,
// such as a record that cannot be read, means a full run.
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isGeneratedWiring, wiringHeader } from "../model/wiring-file.js";
import { type Disk, type Question, questions, stampOf } from "../project/disk.js";
import { readText } from "../project/text-file.js";
import { findTypeScript } from "../project/typescript.js";
import { writeAtomically } from "./atomic-write.js";
import { type ListedFolders, listSources } from "./listing.js";

/** What a clean run relied on. */
export interface Evidence {
  readonly projects: readonly string[];
  readonly disks: readonly Disk[];
  /** Tsconfigs and wiring files, which no disk shows as they are. */
  readonly texts: ReadonlyMap<string, string | undefined>;
  readonly listed: ListedFolders;
  readonly listing: readonly string[];
}

interface FreshnessRecord {
  readonly projects: readonly string[];
  readonly tools: string;
  /** A file has no stamp if it was so new that another write could have left its times the same. */
  readonly files: readonly (readonly [name: string, hash: string, stamp: string | null])[];
  readonly texts: readonly (readonly [name: string, hash: string])[];
  readonly answers: readonly (readonly [Question, name: string, answer: string])[];
  readonly listed: ListedFolders;
  readonly listing: string;
}

/** What the compiler is shown of a file. Wiring is left out, so that it has no say in the next. */
export function withoutWiring(fileName: string, text: string): string {
  return isGeneratedWiring(fileName, text) ? `${wiringHeader}\nexport {};\n` : text;
}

export function isKnownFresh(configFile: string): boolean {
  try {
    return holds(JSON.parse(fs.readFileSync(recordFile(configFile), "utf8")) as FreshnessRecord);
  } catch {
    return false;
  }
}

export function recordFreshness(configFile: string, evidence: Evidence): void {
  const { projects, disks, texts, listed, listing } = evidence;
  const record: FreshnessRecord = {
    projects,
    tools: toolsOf(projects),
    files: disks.flatMap(({ files }) =>
      [...files].map(([name, { text, stamp }]) => [name, hash(text), stamp ?? null] as const),
    ),
    texts: [...texts].map(([name, text]) => [name, hash(text)]),
    answers: disks.flatMap(answersOf),
    listed,
    listing: hash(listing.join("\n")),
  };
  try {
    const file = recordFile(configFile);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    writeAtomically(file, JSON.stringify(record));
  } catch {
    // Without a record, the next run only takes longer.
  }
}

function holds({
  projects,
  tools,
  files,
  texts,
  answers,
  listed,
  listing,
}: FreshnessRecord): boolean {
  const isUnchanged = ([name, known, stamp]: FreshnessRecord["files"][number]): boolean => {
    if (stamp === stampOf(name)) return true;
    const text = readText(name);
    return hash(text && withoutWiring(name, text)) === known;
  };
  return (
    tools === toolsOf(projects) &&
    texts.every(([name, known]) => hash(readText(name)) === known) &&
    files.every(isUnchanged) &&
    answers.every(([question, name, answer]) => questions[question](name) === answer) &&
    hash(listSources(listed).join("\n")) === listing
  );
}

function answersOf({ answers, files }: Disk): FreshnessRecord["answers"] {
  const all = (Object.keys(answers) as Question[]).flatMap((question) =>
    [...answers[question]].map(([name, answer]) => [question, name, answer] as const),
  );
  // That a file exists follows from its text.
  return all.filter(
    ([question, name]) => question !== "kind" || files.get(name)?.text === undefined,
  );
}

/** The stamp of this file changes with every install or build of Quillon. */
function toolsOf(projects: readonly string[]): string {
  const compilers = projects.map((configFile) => findTypeScript(configFile));
  return JSON.stringify([__filename, stampOf(__filename), compilers]);
}

function recordFile(configFile: string): string {
  const name = `generate-${hash(configFile).slice(0, 16)}.json`;
  for (let folder = path.dirname(configFile); ; folder = path.dirname(folder)) {
    const packages = path.join(folder, "node_modules");
    if (questions.kind(packages) === "directory") {
      return path.join(packages, ".cache/quillon", name);
    }
    if (folder === path.dirname(folder)) return path.join(os.homedir(), ".cache/quillon", name);
  }
}

function hash(text: string | undefined): string {
  return text === undefined ? "" : createHash("sha256").update(text).digest("base64url");
}
