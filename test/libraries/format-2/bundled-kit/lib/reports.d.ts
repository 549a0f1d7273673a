import { i as Report, n as Gauge, r as PerReport, t as Chart } from "./reports-665e1a79.js";
export { Chart, Gauge, PerReport, Report };