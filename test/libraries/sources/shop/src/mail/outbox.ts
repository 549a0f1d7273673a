// No declaration file mentions this one: only the options of a module do.
import type { Discount, Sender } from "../catalog.js";

export class Outbox implements Sender {
  private sent = 0;
  send(text: string): string {
    return `${text} ${++this.sent}`;
  }
}

export default class Newsletter implements Discount {
  readonly name: string = "newsletter";
}
