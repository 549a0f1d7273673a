import { Audited, type Clock } from "@acme/base";
import { Inject, Reusable, type Lazy, type Named, type Provider } from "quillon";
import type { Pool } from "vendor";
import { Shared } from "./scopes.js";

export interface Book {
  readonly title: string;
}
export interface Discount {
  readonly name: string;
}
export interface Sender {
  send(text: string): string;
}
export interface Index {
  readonly size: number;
}
export interface Unbound {
  readonly reason: string;
}
export enum Payment {
  Card = "card",
  Cash = 2,
}
export interface Till {
  readonly kind: string;
}
export type Currency = Named<"currency", string>;

@Inject
@Shared
export class Shelf<Item> {
  readonly items: Item[] = [];
}

@Inject
@Reusable
export class Formatter {
  constructor(readonly currency: Currency) {}
}

type Zone = Named<"zone", string>;
type Later<T> = Lazy<T>;

@Inject
@Shared
export class Catalog<Item> extends Audited {
  @Inject private shelf!: Shelf<Item>;
  @Inject private zone!: Zone;
  @Inject private pool!: Pool;
  @Inject private formatter!: Later<Formatter>;
  @Inject private unbound: Unbound = { reason: "field default" };
  /** @internal */
  @Inject clock!: Provider<Clock>;
  private discounts: string[] = [];

  constructor(
    private readonly first: Unbound | undefined = { reason: "parameter default" },
    private readonly sender: Sender,
    private readonly retries = 3,
  ) {
    super();
  }

  @Inject private register(discounts: readonly Discount[], _missing?: Unbound): void {
    this.discounts = discounts.map(({ name }) => name);
  }

  facts(): Record<string, unknown> {
    const { shelf, zone, discounts, retries } = this;
    const defaults = [this.first?.reason, this.unbound.reason, retries];
    return { shelf, zone, discounts, defaults, open: this.pool.open, currency: this.formatter().currency, now: this.clock().now(), sent: this.sender.send("hello") };
  }
}

@Inject
export class Search {
  private state = "cold";
  constructor(
    readonly index: Index,
    readonly formatter: Formatter,
  ) {}
  @Inject private async warm(): Promise<void> {
    await Promise.resolve();
    this.state = "warm";
  }
  describe(): string {
    return `${this.state} ${this.index.size}`;
  }
}
