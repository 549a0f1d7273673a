import { Inject, scope } from "quillon";

// Disposal needs this symbol, which some browsers lack.
(Symbol as { dispose: symbol }).dispose ??= Symbol.for("Symbol.dispose");

export const PerScreen = scope();

/** Stops when the user leaves the screen. */
@Inject
@PerScreen
export class Ticker implements Disposable {
  private interval: ReturnType<typeof setInterval> | undefined;

  everySecond(tick: () => void): void {
    this.interval ??= setInterval(tick, 1000);
  }

  [Symbol.dispose](): void {
    if (this.interval === undefined) return;
    clearInterval(this.interval);
    console.log("The ticker has stopped.");
  }
}
