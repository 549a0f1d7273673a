import { Inject, Singleton, type Provider } from "quillon";

@Inject
export class Wheel {
  readonly teeth: number;
  constructor({ teeth = 12 }: { teeth: number }) {
    this.teeth = teeth;
  }
}

@Inject
@Singleton
export class Meter {
  constructor(readonly wheel: Provider<Wheel>) {}
}
