import Gauge from "vendor/gauge.js";
import type { Store } from "./storage.js";
export { Gauge };
export declare const PerReport: import("quillon").Scope;
export declare class Chart {
    readonly store: Store;
    readonly gauge: Gauge;
    constructor(store: Store, gauge: Gauge);
}
export interface Report {
    chart(): Chart;
}
export declare const Report: import("quillon").Subcomponent<Report, []>;
type __quillon = { version: 2; checksum: "e0c71a9bc076"; imports: [typeof import("vendor/gauge.js")]; data: '{"classes":[["Chart",{"decorators":[["api","Inject"],["scope",0]],"members":[]}]],"constants":[["PerReport",["scope",0]]],"components":[["Report","subcomponent",["record",[["lazy",["boolean",true]],["scope",["scope",0]],["classes",["list",[["class",1,null,null]]]]]]]],"mixins":[],"functions":[],"declarations":[{"path":["PerReport"],"isConst":true},{"in":{"package":"vendor","file":"gauge.d.ts"},"path":["Gauge"]}],"keys":[]}' };
export {};
