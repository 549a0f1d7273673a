import type { Clock } from "../src/domain/clock.js";
import type { Log } from "../src/domain/log.js";

export class FakeClock implements Clock {
  private time = Date.parse("2030-01-01T00:00:00Z");

  now(): Date {
    return new Date(this.time);
  }

  advance(minutes: number): void {
    this.time += minutes * 60_000;
  }
}

export class FakeLog implements Log {
  readonly lines: string[] = [];

  info(line: string): void {
    this.lines.push(line);
  }
}
