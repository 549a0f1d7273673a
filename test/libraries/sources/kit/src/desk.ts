import { Host, Inject, Singleton, bind, component, scope, subcomponent } from "quillon";
import { SocketModule, Socket, type Job } from "./jobs.js";
import { Mail, type Mailer } from "./mail.js";
import type { Report } from "./reports.js";
import { Storage, type Store } from "./storage.js";

export const PerCall = scope();

@Inject
@PerCall
export class Line extends Socket {}

/** Its objects come in a fixed order, so its disposal is written out. */
export interface Call extends Disposable {
  line(): Line;
}
export const Call = subcomponent<Call>({ scope: PerCall });

export interface Desk extends Disposable {
  call(): Call;
  store(): Store;
  jobs(): Job[];
  sockets(): Socket[];
  mailer(): Promise<Mailer>;
  report(): Promise<Report>;
}
export const Desk = component<Desk>({ scope: Singleton, modules: [Storage, Mail, SocketModule] });

export function silentMailer(): Mailer {
  return { send: () => "" };
}
export const QuietDesk = component<Desk>({ basedOn: Desk, without: [Mail], overrides: [bind<Mailer>(silentMailer)] });

export interface Drawer extends Disposable {
  inject(lamp: Lamp): void;
}
export const Drawer = component<Drawer>({ scope: Singleton, modules: [Storage] });

@Host({ component: () => Drawer.create(), injectOn: "on", disposeOn: "off" })
export class Lamp {
  @Inject store!: Store;
  on(): void {}
  off(): void {}
}
