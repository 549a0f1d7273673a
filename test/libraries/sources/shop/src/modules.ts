import { Ledger, TimeModule, log } from "@acme/base";
import { Disposes, ElementsIntoSet, IntoMap, IntoSet, Module, Provides, Singleton, type Class, type ModuleClass, type Named } from "quillon";
import { Pool, Tracer } from "vendor";
import { Payment, type Currency, type Discount, type Index, type Till } from "./catalog.js";
import Newsletter, { Outbox } from "./mail/outbox.js";
import { Shared } from "./scopes.js";

export { Pool, Tracer };

export const promotions: readonly Class[] = [Newsletter];

@Module({ classes: [Shared.of(Outbox), ...promotions] })
export class MailModule {}

export abstract class ConstantModule<T> {
  constructor(private readonly constant: T) {}
  @Provides value(): T {
    return this.constant;
  }
}

@Module
export class CurrencyModule extends ConstantModule<Currency> {}

@Module({ classes: [Tracer] })
export class StorageModule {
  @Provides @Singleton private static pool(): Pool {
    return new Pool();
  }
  @Disposes private static close(pool: Pool): void {
    pool.open = false;
    log.push("pool closed");
  }
  /** @internal */
  @Provides @Singleton static async index(_pool: Pool): Promise<Index> {
    return { size: 7 };
  }
}

export interface Caption {
  readonly text: string;
}

@Module({ includes: [MailModule] })
export class SalesModule {
  @Provides @IntoSet loyalty(): Discount {
    return { name: "loyalty" };
  }
  @Provides @ElementsIntoSet protected seasons(): Discount[] {
    return [{ name: "spring" }, { name: "autumn" }];
  }
  @Provides @IntoMap(Payment.Card) static card(): Till {
    return { kind: "reader" };
  }
  @Provides @IntoMap(Payment.Cash) static cash(): Till {
    return { kind: "drawer" };
  }
  @Provides @IntoMap(Ledger) static ledger(zone: Named<"zone", string>): Caption {
    return { text: `ledger in ${zone}` };
  }
  @Provides @IntoMap('*/ "quoted"\n') static odd(): Named<"odd */", number> {
    return 1;
  }
}

const foundations: readonly ModuleClass[] = [TimeModule, StorageModule];
export const shopModules: readonly ModuleClass[] = [...foundations, SalesModule];
