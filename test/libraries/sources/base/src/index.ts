import { Inject, Module, Provides, Singleton, scope, type Named, type Scope } from "quillon";

export const PerVisit: Scope = scope();
export const log: string[] = [];

export interface Clock {
  now(): number;
}

@Inject
@Singleton
export class Ledger {
  readonly entries: string[] = [];
  [Symbol.dispose](): void {
    log.push("ledger closed");
  }
}

export abstract class Audited {
  @Inject private ledger!: Ledger;
  audit(entry: string): number {
    return this.ledger.entries.push(entry);
  }
}

@Module
export class TimeModule {
  @Provides static clock(): Clock {
    return { now: () => 1 };
  }
  @Provides static zone(): Named<"zone", string> {
    return "UTC";
  }
}
