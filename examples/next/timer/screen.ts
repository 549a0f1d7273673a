import { component } from "quillon";
import type { Stopwatch } from "./stopwatch";
import { PerScreen } from "./ticker";
import { TimerScreenWiring } from "./screen.wiring";

/** Runs in the browser. Its wiring imports none of the server's classes. */
export interface TimerScreen extends Disposable {
  stopwatch(): Stopwatch;
}

export const TimerScreen = component<TimerScreen>({ scope: PerScreen }, TimerScreenWiring);
