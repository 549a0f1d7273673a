import { log } from "@acme/base";
import { Inject, Singleton, bind, defineModule, intoMap, intoSet } from "quillon";
import { Sweep, type Job } from "./jobs.js";

@Inject
export class Options {
  readonly label: string = "store";
}

const defaults = { folder: "/data" };
export type Settings = typeof defaults;
export function readSettings() {
  return defaults;
}

export interface Archive extends Job {
  readonly folder: string;
}
export interface Store extends Archive {
  readonly size: number;
}

export class Disk implements Store {
  readonly name = "disk";
  readonly folder: string;
  readonly size: number;
  @Inject private readonly options!: Options;
  constructor({ settings, size = 8 }: { settings: Settings; size: number }) {
    this.folder = settings.folder;
    this.size = size;
  }
  label(): string {
    return this.options.label;
  }
}

export const asJob = (store: Store): Job => store;

export function makeShelf<T>(item: T) {
  return { item };
}

export function seal(disk: Disk): void {
  log.push(`${disk.folder} sealed`);
}

export const Storage = defineModule({
  provides: [
    readSettings,
    makeShelf<Store>,
    bind<Store>(Singleton.of(Disk)),
    bind<Archive, Store>(),
    intoSet<Job>(Sweep),
    intoSet<Job, Store>(),
    intoSet<Job>(asJob),
    intoMap<Job>("sweep", Sweep),
    intoMap<Archive, Store>(Disk),
  ],
  disposes: [seal],
});
