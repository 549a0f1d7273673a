import { type Scope } from "quillon";
export declare const PerOrder: Scope;
export declare const PerCustomer: Scope;
export declare const Shared: Scope;
type __quillon = { version: 2; checksum: "eeaa014a9593"; imports: [typeof import("@acme/base")]; data: '{"classes":[],"constants":[["PerOrder",["scope",0]],["PerCustomer",["scope",1]],["Shared",["scope",2]]],"components":[],"mixins":[],"functions":[],"declarations":[{"path":["PerOrder"],"isConst":true},{"in":{"package":"@acme/base","file":"lib/index.d.ts"},"path":["PerVisit"],"isConst":true},{"in":"quillon","path":["Singleton"]}],"keys":[]}' };
export {};
