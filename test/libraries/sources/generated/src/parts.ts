import { Inject, Singleton, type Provider } from "quillon";

@Inject
export class Wheel {
  readonly teeth = 12;
}

@Inject
@Singleton
export class Meter {
  constructor(readonly wheel: Provider<Wheel>) {}
}
