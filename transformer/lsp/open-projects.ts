import path from "node:path";
import { isFile, isInside, isInstalled } from "../integrations/shared/file-kinds.js";
import { getOrAdd } from "../model/maps.js";
import { canUseQuillon, dependentsOf, familiesAbove, mayList, quillonFor } from "./configs.js";
import type { Documents } from "./documents.js";
import { ServedProject } from "./served-project.js";

/**
 * The projects that the server checks: those that include an open file, and those of the workspace
 * that depend on them, since an edit of a library can break the graph of an application.
 */
export class OpenProjects {
  /** Leave a project that has another install of Quillon to that install's server. */
  onlyOwnProjects = false;
  private served: readonly ServedProject[] = [];
  /** Those that are served, and those that had to be asked which files they list. */
  private opened = new Map<string, ServedProject>();
  private dependents = { of: "", configFiles: [] as readonly string[] };

  constructor(private readonly documents: Documents) {}

  all(): readonly ServedProject[] {
    return this.served;
  }

  /** Catches up with the edits of open files alone. */
  refreshBuffers(): void {
    for (const project of this.opened.values()) project.refresh(true);
  }

  /** Catches up with the disk, and with which files are open. Returns whether anything changed. */
  refresh(): boolean {
    const changed = [...this.opened.values()].map((project) => project.refresh(false));
    const before = this.served;
    this.served = this.select();
    const isSame =
      before.length === this.served.length && before.every((one) => this.served.includes(one));
    return changed.includes(true) || !isSame;
  }

  /** Drops what is too costly to work out again at every look at the disk. */
  reconsider(): void {
    this.documents.forgetRealPaths();
    this.dependents = { of: "", configFiles: [] };
  }

  retryBroken(): void {
    for (const project of this.opened.values()) project.retry();
  }

  directories(): Set<string> {
    return new Set(
      [...this.opened.values()].flatMap((project) => [
        path.dirname(project.configFile),
        ...project.directories(),
      ]),
    );
  }

  close(): void {
    for (const project of this.opened.values()) project.close();
    this.opened.clear();
    this.served = [];
  }

  private select(): ServedProject[] {
    const earlier = this.opened;
    this.opened = new Map();
    const open = (configFile: string): ServedProject =>
      getOrAdd(
        this.opened,
        configFile,
        () => earlier.get(configFile) ?? new ServedProject(configFile, this.documents),
      );

    const files = this.documents.files().filter((file) => !isInstalled(file));
    const owners = [...new Set(files.flatMap((file) => ownersOf(file, open)))].sort();
    const wanted = [...owners, ...this.dependentsOf(owners)];
    const served = wanted.filter((configFile) => this.serves(configFile)).map(open);
    for (const [configFile, project] of earlier) {
      if (!this.opened.has(configFile)) project.close();
    }
    return served;
  }

  private dependentsOf(owners: readonly string[]): readonly string[] {
    if (owners.length === 0) return [];
    const of = owners.join("\n");
    if (this.dependents.of !== of) {
      this.dependents = { of, configFiles: dependentsOf(owners, this.documents.folders()) };
    }
    return this.dependents.configFiles.filter(isFile);
  }

  private serves(configFile: string): boolean {
    if (!this.onlyOwnProjects) return canUseQuillon(configFile);
    return quillonFor(configFile) === ownManifest;
  }
}

const ownManifest = path.resolve(__dirname, "../../../package.json");

/** The tsconfigs of the nearest family to include a file. One that lists it wins over one that only imports it. */
function ownersOf(file: string, open: (configFile: string) => ServedProject): string[] {
  for (const family of familiesAbove(file)) {
    const around = family.filter((configFile) => isInside(path.dirname(configFile), file));
    // No compiler is loaded for a project without Quillon, though those that depend on it may have it.
    if (!family.some(canUseQuillon) && around.length > 0) return around;

    const ways = [
      () => around.filter((configFile) => open(configFile).lists(file)),
      () => around.filter((configFile) => open(configFile).isBroken()),
      () => around.filter((configFile) => open(configFile).reads(file)),
      () =>
        family.filter((configFile) => mayList(configFile, file) && open(configFile).lists(file)),
    ];
    for (const find of ways) {
      const found = find();
      if (found.length > 0) return found;
    }
  }
  return [];
}
