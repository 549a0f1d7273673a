import { type Named, type Scope } from "quillon";
export declare const PerVisit: Scope;
export declare const log: string[];
export interface Clock {
    now(): number;
}
export declare class Ledger {
    readonly entries: string[];
    [Symbol.dispose](): void;
}
export declare abstract class Audited {
    private ledger;
    audit(entry: string): number;
}
export declare class TimeModule {
    static clock(): Clock;
    static zone(): Named<"zone", string>;
}
type __quillon = { version: 2; checksum: "fcc54467847a"; imports: []; data: '{"classes":[["Ledger",{"decorators":[["api","Inject"],["scope",0]],"members":[]}],["Audited",{"decorators":[],"members":[{"name":"ledger","kind":"field","decorators":[["api","Inject"]],"signature":{"parameters":[["ledger",0,false]],"rest":false,"result":1}}]}],["TimeModule",{"decorators":[["api","Module"]],"members":[{"name":"clock","kind":"method","static":true,"body":{},"decorators":[["api","Provides"]]},{"name":"zone","kind":"method","static":true,"body":{},"decorators":[["api","Provides"]]}]}]],"constants":[["PerVisit",["scope",2]]],"components":[],"mixins":[],"functions":[],"declarations":[{"in":"quillon","path":["Singleton"]},{"path":["Ledger"],"isInjectable":true},{"path":["PerVisit"],"isConst":true}],"keys":[["declared",1,[]],["primitive","void"]]}' };
export {};
