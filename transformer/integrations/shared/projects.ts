import path from "node:path";
import { getOrAdd } from "../../model/maps.js";
import { questions } from "../../project/disk.js";
import { openProject } from "../../project/open.js";
import type { Project } from "../../project/project.js";
import type { ProjectSettings } from "../../project/tracked-project.js";
import { foldersUpFrom, isFile, isInside, isInstalled } from "./file-kinds.js";

/** A file under the name that its project's compiler knows, which differs from a bundler's behind a symbolic link. */
export interface Source {
  readonly project: Project;
  readonly name: string;
  readonly text: string;
}

const { realPath } = questions;

/** The tsconfigs that a tool's files can belong to, each opened at its first use. */
export class Projects {
  private readonly opened = new Map<string, Project>();
  private readonly families = new Map<string, readonly Project[]>();
  private readonly configs = new Map<string, readonly string[]>();
  private readonly rootNames = new Map<Project, ReadonlyMap<string, string>>();
  private readonly inputNames = new Map<Project, ReadonlyMap<string, string>>();
  private readonly root: string;

  constructor(
    root: string,
    private readonly tsconfig?: string,
    private readonly settings: ProjectSettings = {},
  ) {
    this.root = realPath(path.resolve(root));
  }

  /** With `searchWidely` off, only the tsconfig of the tool's root, and those that it references, are opened. */
  ownerOf(file: string, searchWidely: boolean): Source | undefined {
    const real = realPath(file);
    for (const config of searchWidely ? this.configsFor(real) : this.home()) {
      const family = this.family(config);
      // A project that lists the file wins over one that only imports it, and asking for lists loads no program.
      const source =
        this.find(family, real, this.rootNames, (project) => project.rootFiles()) ??
        this.find(family, real, this.inputNames, (project) => project.inputs());
      if (source) return source;
    }
    return undefined;
  }

  /** The project whose options fit a file that no project includes. */
  nearest(file: string): Project | undefined {
    const [config] = this.configsFor(realPath(file));
    return config === undefined ? undefined : (this.family(config)[0] ?? this.open(config));
  }

  /** The projects that `ownerOf` has looked at. */
  all(): Project[] {
    return [...this.opened.values()];
  }

  refresh(): void {
    this.families.clear();
    this.configs.clear();
    for (const [config, project] of this.opened) {
      const isGone = !isFile(config);
      if (!isGone && !project.refresh()) continue;
      this.rootNames.delete(project);
      this.inputNames.delete(project);
      if (isGone) {
        this.opened.delete(config);
        project.close();
      }
    }
  }

  /** Makes each project read everything again at its next use. */
  unload(): void {
    for (const project of this.opened.values()) project.close();
    this.rootNames.clear();
    this.inputNames.clear();
  }

  close(): void {
    this.unload();
    this.opened.clear();
    this.families.clear();
    this.configs.clear();
  }

  private find(
    family: readonly Project[],
    real: string,
    indexes: Map<Project, ReadonlyMap<string, string>>,
    namesOf: (project: Project) => readonly string[],
  ): Source | undefined {
    for (const project of family) {
      const byRealPath = getOrAdd(
        indexes,
        project,
        () => new Map(namesOf(project).map((name) => [realPath(name), name])),
      );
      const name = byRealPath.get(real);
      if (name === undefined) continue;
      const text = project.textOf(name);
      if (text !== undefined) return { project, name, text };
    }
    return undefined;
  }

  private home(): readonly string[] {
    if (this.tsconfig === undefined) return this.configsAbove(this.root).slice(0, 1);
    const named = [this.root, process.cwd()]
      .map((base) => path.resolve(base, this.tsconfig ?? ""))
      .flatMap((target) => [target, path.join(target, "tsconfig.json")]);
    return [realPath(named.find(isFile) ?? named[0])];
  }

  /** The nearest first, as in an editor. A file beyond the tool's own project is first sought in that, which imported it. */
  private configsFor(file: string): readonly string[] {
    const home = this.home();
    if (this.tsconfig !== undefined) return home;
    const above = this.configsAbove(path.dirname(file));
    return home.some((config) => isInside(path.dirname(config), file))
      ? above
      : [...new Set([...home, ...above])];
  }

  private configsAbove(folder: string): readonly string[] {
    return getOrAdd(this.configs, folder, () =>
      foldersUpFrom(folder)
        .filter((above) => !isInstalled(above) || isInside(above, this.root))
        .map((above) => path.join(above, "tsconfig.json"))
        .filter(isFile)
        .map(realPath),
    );
  }

  /** A tsconfig and all that it references, less those with no files of their own. */
  private family(config: string): readonly Project[] {
    return getOrAdd(this.families, config, () => {
      const members = new Set([this.open(config)]);
      for (const member of members) {
        for (const reference of member.references().filter(isFile)) {
          members.add(this.open(realPath(reference)));
        }
      }
      return [...members].filter((member) => member.rootFiles().length > 0);
    });
  }

  private open(config: string): Project {
    return getOrAdd(this.opened, config, () => openProject(config, this.settings));
  }
}
