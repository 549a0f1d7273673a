import path from "node:path";
import type { Location } from "../model/location.js";
import { forwardSlashes } from "../project/text-file.js";
import { UsageError } from "./command.js";
import { shortPath } from "./find-config.js";

const mostListed = 20;

export interface Candidate {
  readonly text: string;
  readonly location: Location;
}

/** `Clock`, or `src/time.ts:Clock` or `src/time.ts:3:Clock` where several have the name. */
export interface Name {
  readonly name: string;
  readonly file?: string;
  readonly line?: number;
}

export function parseName(operand: string): Name {
  const [, file, line, name] = /^([^"'<]+?\.[cm]?[jt]sx?):(?:(\d+):)?(.+)$/s.exec(operand) ?? [];
  if (!file) return { name: operand };
  return { name, file: forwardSlashes(file), line: line ? Number(line) : undefined };
}

/** The matches that are in the named file. They must all be one thing, which several projects or trees may share. */
export function pickOne<Match extends Candidate>(
  matches: readonly Match[],
  { name, file, line }: Name,
  noun: string,
): Match[] {
  const isThere = ({ location }: Match): boolean => {
    if (file === undefined) return true;
    if (line !== undefined && line !== location.line) return false;
    return (
      location.file === forwardSlashes(path.resolve(file)) || location.file.endsWith(`/${file}`)
    );
  };
  const there = matches.filter(isThere);
  if (new Set(there.map(fullName)).size > 1) {
    throw unknownName(`'${name}' could mean more than one ${noun}. Ask for one of these:`, there);
  }
  return there;
}

/** Lists each candidate as it can be typed, with its place. */
export function unknownName(message: string, candidates: readonly Candidate[]): UsageError {
  const names = [...new Set(candidates.map(fullName))];
  const more = names.length > mostListed ? [`... and ${names.length - mostListed} more`] : [];
  return new UsageError([message, ...names.slice(0, mostListed), ...more].join("\n  "));
}

function fullName({ text, location }: Candidate): string {
  return `${shortPath(location.file)}:${location.line}:${text}`;
}
