import type { Meter } from "./parts.js";
export * from "./parts.js";
export interface Bench {
    meter(): Meter;
}
export declare const Bench: import("quillon").ComponentFactory<Bench, []>;
type __quillon = { version: 2; checksum: "2f07f1c5971e"; imports: []; data: '{"classes":[],"constants":[],"components":[["Bench","component",["record",[["scope",["scope",0]]]]]],"mixins":[],"functions":[],"declarations":[{"in":"quillon","path":["Singleton"]}],"keys":[]}' };
export {};
