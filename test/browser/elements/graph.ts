import { Inject, component, scope } from "quillon";
import { OnAdopted, OnAttributeChanged, OnConnected, OnDisconnected } from "quillon/elements";
import type { LitHost, OwnCallbacksHost, PlainHost } from "./hosts.js";

export const events: string[] = [];

export const PerElement = scope();

@Inject
@PerElement
export class Resource implements Disposable {
  constructor() {
    events.push("made");
  }

  [Symbol.dispose](): void {
    events.push("disposed");
  }
}

@Inject
export class Tracker {
  constructor(readonly resource: Resource) {}

  @OnConnected
  connected(): void {
    events.push("hook connected");
  }

  @OnDisconnected
  disconnected(): void {
    events.push("hook disconnected");
  }

  @OnAttributeChanged
  changed(name: string, old: string | null, value: string | null): void {
    events.push(`hook ${name}: ${old} -> ${value}`);
  }

  @OnAdopted
  adopted(): void {
    events.push("hook adopted");
  }
}

export interface ElementScope extends Disposable {
  inject(host: PlainHost | OwnCallbacksHost | LitHost): void;
}

export const ElementScope = component<ElementScope>({ scope: PerElement });
