import path from "node:path";
import { readText } from "../../project/text-file.js";
import { foldersUpFrom, isFile, isTypeScript } from "../shared/file-kinds.js";
import { compileToRun, withInlineMap } from "../shared/rewrite.js";
import { Workspace } from "../shared/workspace.js";

export type Format = "module" | "commonjs";

/** The files that Node gets from Quillon instead of from the disk. */
export class Sources {
  private readonly workspace = new Workspace(process.cwd());
  private readonly packageFormats = new Map<string, Format>();

  /** All TypeScript, and the JavaScript that uses Quillon. */
  handles(file: string): boolean {
    if (isTypeScript(file)) return true;
    const { edits, errors, source, volatile } = this.workspace.plan(file);
    return edits.length > 0 || (!source && volatile && errors.length > 0);
  }

  /** By Node's rule for the JavaScript file that this one would become. */
  formatOf(file: string): Format {
    if (/\.[cm][jt]s$/.test(file)) return /\.m.s$/.test(file) ? "module" : "commonjs";
    const folder = path.dirname(file);
    let format = this.packageFormats.get(folder);
    if (!format) {
      const manifest = foldersUpFrom(folder)
        .map((above) => path.join(above, "package.json"))
        .find(isFile);
      format =
        manifest && JSON.parse(readText(manifest) ?? "{}").type === "module"
          ? "module"
          : "commonjs";
      this.packageFormats.set(folder, format);
    }
    return format;
  }

  compile(file: string): string {
    const plan = this.workspace.planFor(file, readText(file) ?? "");
    const { code, map } = compileToRun(this.workspace, plan, this.formatOf(file));
    return withInlineMap(code, { ...map, sources: [encodeURIComponent(path.basename(file))] });
  }
}
