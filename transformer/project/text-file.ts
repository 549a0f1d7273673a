import fs from "node:fs";

export type Encoding = "utf8" | "utf8-bom" | "utf16le" | "utf16be";

/** The form in which both compilers name files. */
export function forwardSlashes(fileName: string): string {
  return fileName.replaceAll("\\", "/");
}

export function encodingOf(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf16be";
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? "utf8-bom" : "utf8";
}

/** Decodes as the compiler does, and leaves out the byte-order mark. */
export function decode(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding === "utf16le") return bytes.toString("utf16le", 2);
  if (encoding === "utf16be") {
    return Buffer.from(bytes.subarray(2, bytes.length & ~1))
      .swap16()
      .toString("utf16le");
  }
  return bytes.toString("utf8", encoding === "utf8-bom" ? 3 : 0);
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf8") return Buffer.from(text);
  const bytes = Buffer.from(`\uFEFF${text}`, encoding === "utf8-bom" ? "utf8" : "utf16le");
  return encoding === "utf16be" ? bytes.swap16() : bytes;
}

/** A file that cannot be read counts as absent, as it does for the compiler. */
export function readText(fileName: string): string | undefined {
  try {
    return decode(fs.readFileSync(fileName));
  } catch {
    return undefined;
  }
}
