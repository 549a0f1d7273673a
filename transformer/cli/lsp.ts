import { serve } from "../lsp/server.js";
import { quillonVersion } from "./version.js";

/** The process lives on until the editor ends it. */
export function run(): number {
  serve(process.stdin, process.stdout, quillonVersion());
  return 0;
}
