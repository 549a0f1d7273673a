import { type Named } from "quillon";
export declare class Cart {
    readonly customer: Named<"customer", string>;
    constructor(customer: Named<"customer", string>);
    [Symbol.dispose](): void;
}
export declare class Receipt {
    readonly cart: Cart;
    constructor(cart: Cart);
    [Symbol.asyncDispose](): Promise<void>;
}
type __quillon = { version: 2; checksum: "f13ee865e2c7"; imports: [typeof import("@acme/base"), typeof import("./scopes.js")]; data: '{"classes":[["Cart",{"decorators":[["api","Inject"],["scope",0]],"members":[]}],["Receipt",{"decorators":[["api","Inject"],["scope",1]],"members":[]}]],"constants":[],"components":[],"mixins":[],"functions":[],"declarations":[{"in":{"package":"@acme/base","file":"lib/index.d.ts"},"path":["PerVisit"],"isConst":true},{"in":1,"path":["PerOrder"],"isConst":true}],"keys":[]}' };
export {};
