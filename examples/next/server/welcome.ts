import { Inject } from "quillon";
import type { Clock } from "./clock";
import type { Visit } from "./visit";

@Inject
export class Welcome {
  readonly text: string;

  constructor(visit: Visit, clock: Clock) {
    const greeting = clock.hour() < 12 ? "Good morning" : "Hello";
    this.text = `${greeting}, ${visit.name}`;
  }
}
