import { Inject, scope, subcomponent } from "quillon";
import Gauge from "vendor/gauge.js";
import type { Store } from "./storage.js";

export { Gauge };

export const PerReport = scope();

@Inject
@PerReport
export class Chart {
  constructor(
    readonly store: Store,
    readonly gauge: Gauge,
  ) {}
}

export interface Report {
  chart(): Chart;
}
export const Report = subcomponent<Report>({ lazy: true, scope: PerReport, classes: [Gauge] });
