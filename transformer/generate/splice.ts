// Edits a user's file as bytes, so that all else in it stays as it is, even what is not valid UTF-8.
import type { Replacement } from "../model/wiring-file.js";
import { type Encoding, encodingOf } from "../project/text-file.js";

/** The replacements refer to the text that the compiler decodes from these bytes. */
export function splice(bytes: Buffer, replacements: readonly Replacement[]): Buffer {
  const encoding = encodingOf(bytes);
  const parts: Buffer[] = [];
  let copied = 0;
  for (const { start, end, text } of replacements) {
    parts.push(bytes.subarray(copied, byteOffset(bytes, encoding, start)));
    parts.push(withoutMark(text, encoding));
    copied = byteOffset(bytes, encoding, end);
  }
  return Buffer.concat([...parts, bytes.subarray(copied)]);
}

/** The line end that most of a text has. */
export function lineEndOf(text: string): string {
  const counts = { "\n": 0, "\r\n": 0, "\r": 0 };
  for (const [end] of text.matchAll(/\r\n?|\n/g)) counts[end as keyof typeof counts]++;
  const most = Math.max(...Object.values(counts));
  return Object.entries(counts).find(([, count]) => count === most)![0];
}

function withoutMark(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf16le") return Buffer.from(text, "utf16le");
  return encoding === "utf16be" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text);
}

function byteOffset(bytes: Buffer, encoding: Encoding, offset: number): number {
  if (encoding === "utf16le" || encoding === "utf16be") return 2 + 2 * offset;

  // A decoder never takes an ASCII byte for part of another character, so runs decode alone.
  const start = encoding === "utf8-bom" ? 3 : 0;
  let remaining = offset;
  for (const run of bytes.toString("latin1", start).matchAll(/[\x80-\xff]+|[^\x80-\xff]+/g)) {
    const text = Buffer.from(run[0], "latin1").toString();
    if (remaining < text.length) {
      return start + run.index + Buffer.byteLength(text.slice(0, remaining));
    }
    remaining -= text.length;
  }
  return bytes.length;
}
