import type { Listed } from "../../model/class.js";
import type { ComponentModel } from "../../model/component.js";
import type { Declaration } from "../../model/keys/key.js";

/** The modules that `without` leaves out of a tree. */
export class LeftOutModules {
  /** The entries of `without` that have left something out. */
  readonly used = new Set<Listed>();
  private readonly entries = new Map<Declaration, Listed>();

  /** A variant gets a module back that its base left out by naming it in `modules` or `overrides`. */
  constructor(layers: readonly ComponentModel[]) {
    for (const { contents, overrides, without } of layers) {
      for (const entry of [...contents.modules, ...overrides]) {
        if ("declaration" in entry) this.entries.delete(entry.declaration);
      }
      for (const entry of without) {
        if (!this.entries.has(entry.declaration)) this.entries.set(entry.declaration, entry);
      }
    }
  }

  /** The entry that leaves this module out, if there is one. It then counts as used. */
  claim(module: Declaration): Listed | undefined {
    const entry = this.entries.get(module);
    if (entry) this.used.add(entry);
    return entry;
  }
}
