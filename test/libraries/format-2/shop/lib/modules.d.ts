import { type Class, type ModuleClass, type Named } from "quillon";
import { Pool, Tracer } from "vendor";
import { type Currency, type Discount, type Till } from "./catalog.js";
export { Pool, Tracer };
export declare const promotions: readonly Class[];
export declare class MailModule {
}
export declare abstract class ConstantModule<T> {
    private readonly constant;
    constructor(constant: T);
    value(): T;
}
export declare class CurrencyModule extends ConstantModule<Currency> {
}
export declare class StorageModule {
    private static pool;
    private static close;
}
export interface Caption {
    readonly text: string;
}
export declare class SalesModule {
    loyalty(): Discount;
    protected seasons(): Discount[];
    static card(): Till;
    static cash(): Till;
    static ledger(zone: Named<"zone", string>): Caption;
    static odd(): Named<"odd */", number>;
}
export declare const shopModules: readonly ModuleClass[];
type __quillon = { version: 2; checksum: "e6a8ca659433"; imports: [typeof import("./mail/outbox.js"), typeof import("vendor"), typeof import("./catalog.js"), typeof import("@acme/base")]; data: '{"classes":[["MailModule",{"decorators":[["applied","Module",["record",[["classes",["list",[["class",0,null,1],["class",2,null,null]]]]]]]],"members":[]}],["ConstantModule",{"decorators":[],"members":[{"name":"value","kind":"method","decorators":[["api","Provides"]]}]}],["CurrencyModule",{"decorators":[["api","Module"]],"members":[]}],["StorageModule",{"decorators":[["applied","Module",["record",[["classes",["list",[["class",3,null,null]]]]]]]],"members":[{"name":"pool","kind":"method","static":true,"body":{},"decorators":[["api","Provides"],["scope",1]],"signature":{"parameters":[],"rest":false,"result":0}},{"name":"close","kind":"method","static":true,"decorators":[["api","Disposes"]],"signature":{"parameters":[["pool",0,false]],"rest":false,"result":1}},{"name":"index","kind":"method","static":true,"decorators":[["api","Provides"],["scope",1]],"signature":{"parameters":[["_pool",0,false]],"rest":false,"result":3}}]}],["SalesModule",{"decorators":[["applied","Module",["record",[["includes",["list",[["class",7,null,null]]]]]]]],"members":[{"name":"loyalty","kind":"method","body":{},"decorators":[["api","Provides"],["api","IntoSet"]]},{"name":"seasons","kind":"method","body":{},"decorators":[["api","Provides"],["api","ElementsIntoSet"]]},{"name":"card","kind":"method","static":true,"body":{},"decorators":[["api","Provides"],["applied","IntoMap",["constant","card",4]]]},{"name":"cash","kind":"method","static":true,"body":{},"decorators":[["api","Provides"],["applied","IntoMap",["constant",2,5]]]},{"name":"ledger","kind":"method","static":true,"body":{},"decorators":[["api","Provides"],["applied","IntoMap",["class",9,null,null]]]},{"name":"odd","kind":"method","static":true,"body":{},"decorators":[["api","Provides"],["applied","IntoMap",["constant","*/ \\"quoted\\"\\n",6]]]}]}]],"constants":[["promotions",["list",[["class",2,null,null]]]],["foundations",["list",[["class",10,null,null],["class",11,null,null]]]],["shopModules",["list",[["class",10,null,null],["class",11,null,null],["class",12,null,null]]]]],"components":[],"mixins":[],"functions":[],"declarations":[{"in":0,"path":["Outbox"]},{"in":"quillon","path":["Singleton"]},{"in":0,"path":["Newsletter"]},{"in":{"package":"vendor","file":"index.d.ts"},"path":["Tracer"]},{"in":{"package":"vendor","file":"index.d.ts"},"path":["Pool"]},{"in":"global","path":["Promise"]},{"in":2,"path":["Index"]},{"path":["MailModule"]},{"in":2,"path":["Payment"]},{"in":{"package":"@acme/base","file":"lib/index.d.ts"},"path":["Ledger"]},{"in":{"package":"@acme/base","file":"lib/index.d.ts"},"path":["TimeModule"]},{"path":["StorageModule"]},{"path":["SalesModule"]}],"keys":[["declared",4,[]],["primitive","void"],["declared",6,[]],["declared",5,[2]],["member",8,"Card",2],["member",8,"Cash",2],["literal","*/ \\"quoted\\"\\n"]]}' };
export {};
