import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../diagnostics/render.js";
import type { FileWiring } from "../shared/file-wiring.js";
import { configFileOf } from "./declaration-files.js";

/** What one build has loaded and reported. Files share their project's errors, and each is shown once. */
export class BuildLog {
  readonly wirings = new Map<string, FileWiring>();
  private readonly seenLists = new Set<readonly Diagnostic[]>();
  private readonly seenMessages = new Set<string>();

  add(wiring: FileWiring): FileWiring {
    this.wirings.set(wiring.file, wiring);
    return wiring;
  }

  /** The tsconfig of what is being built. */
  configFile(): string | undefined {
    return configFileOf([...this.wirings.values()]);
  }

  /** The errors of these files that have not been taken before. */
  takeErrors(wirings: Iterable<FileWiring> = this.wirings.values()): Diagnostic[] {
    const taken: Diagnostic[] = [];
    for (const { errors } of wirings) {
      if (this.seenLists.has(errors)) continue;
      this.seenLists.add(errors);
      // Two projects that include one file report the same error in it.
      for (const error of errors) {
        const message = renderDiagnostic(error, "");
        if (!this.seenMessages.has(message)) taken.push(error);
        this.seenMessages.add(message);
      }
    }
    return taken;
  }
}
