/**
 * Installing turns what a component declares into its table of bindings. Nothing is resolved yet.
 *
 * The table is filled in the order that collections have, and each module counts once in a chain
 * of components. For
 *
 *     @Module({ includes: [Base], classes: [Disk], provides: [clock] }) class Core { db() }
 *     component<App, [url: Url]>({ modules: [Core, Base], classes: [Mailer] })
 *
 * the table holds: all of Base, Disk, clock, Core.db, Mailer, url. The second Base adds nothing.
 *
 * | File            | Installs                                                          |
 * |-----------------|-------------------------------------------------------------------|
 * | modules.ts      | nothing itself: it flattens modules into sections, in that order  |
 * | classes.ts      | an entry of `classes`                                             |
 * | provisions.ts   | an entry of `provides`, with sources.ts                           |
 * | providers.ts    | a provider or a disposer, whether a method or a function          |
 * | inputs.ts       | an input, and the members of a dependency                         |
 */
import type { Contents } from "../../model/class.js";
import { installClass } from "./classes.js";
import { installInput } from "./inputs.js";
import type { Installation } from "./installation.js";
import { ModuleWalk, type Section } from "./modules.js";
import { installDisposerFunction, installMethods } from "./providers.js";
import { installProvision } from "./provisions.js";
import { Sources } from "./sources.js";

/** Installs a component's listed modules, the modules among its inputs, its own lists, and its inputs. */
export function installComponent(installation: Installation, contents: Contents): void {
  const { inputs } = installation.home.model;
  const walk = new ModuleWalk(installation);
  for (const listed of contents.modules) walk.add(listed);
  walk.addInputs();

  const sources = installSections(installation, [...walk.sections, { kind: "lists", contents }]);
  for (const input of inputs) installInput(installation, input);
  sources.bindClasses();
}

/** Installs what entries of `overrides` bring, into a table of their own. */
export function installOverride(installation: Installation, contents: Contents): void {
  const walk = new ModuleWalk(installation);
  for (const listed of contents.modules) walk.add(listed);

  const sources = installSections(installation, [...walk.sections, { kind: "lists", contents }]);
  sources.bindClasses();
}

function installSections(installation: Installation, sections: readonly Section[]): Sources {
  // Any entry may give a source its scope, so all of them are read before the first is installed.
  const provisions = sections.flatMap((section) =>
    section.kind === "lists" ? section.contents.provides : [],
  );
  const sources = new Sources(installation, provisions);
  for (const section of sections) {
    switch (section.kind) {
      case "lists":
        installLists(installation, sources, section.contents);
        break;
      case "methods":
        installMethods(installation, section.module, section.lineage);
        break;
    }
  }
  return sources;
}

function installLists(installation: Installation, sources: Sources, contents: Contents): void {
  for (const listed of contents.classes) installClass(installation, sources, listed);
  for (const provision of contents.provides) installProvision(installation, sources, provision);
  for (const listed of contents.disposes) installDisposerFunction(installation, listed);
  installation.subcomponents.push(...contents.subcomponents);
  installation.table.injects.push(...contents.injects);
}
