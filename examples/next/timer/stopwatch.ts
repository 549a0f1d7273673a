import { Inject } from "quillon";
import { PerScreen, type Ticker } from "./ticker";

@Inject
@PerScreen
export class Stopwatch {
  private elapsed = 0;
  private readonly listeners = new Set<() => void>();

  constructor(private readonly ticker: Ticker) {}

  start(): void {
    this.ticker.everySecond(() => {
      this.elapsed++;
      for (const listener of this.listeners) listener();
    });
  }

  readonly seconds = (): number => this.elapsed;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };
}
