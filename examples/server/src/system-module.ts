import { Module, Provides, Singleton } from "quillon";
import type { Clock } from "./domain/clock.js";
import type { Log } from "./domain/log.js";

@Module
export class SystemModule {
  @Provides
  @Singleton
  static clock(): Clock {
    return { now: () => new Date() };
  }

  @Provides
  static log(): Log {
    return console;
  }
}
