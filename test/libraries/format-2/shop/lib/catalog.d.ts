import { Audited } from "@acme/base";
import { type Named } from "quillon";
export interface Book {
    readonly title: string;
}
export interface Discount {
    readonly name: string;
}
export interface Sender {
    send(text: string): string;
}
export interface Index {
    readonly size: number;
}
export interface Unbound {
    readonly reason: string;
}
export declare enum Payment {
    Card = "card",
    Cash = 2
}
export interface Till {
    readonly kind: string;
}
export type Currency = Named<"currency", string>;
export declare class Shelf<Item> {
    readonly items: Item[];
}
export declare class Formatter {
    readonly currency: Currency;
    constructor(currency: Currency);
}
export declare class Catalog<Item> extends Audited {
    private readonly first;
    private readonly sender;
    private readonly retries;
    private shelf;
    private zone;
    private pool;
    private formatter;
    private unbound;
    private discounts;
    constructor(first: Unbound | undefined, sender: Sender, retries?: number);
    private register;
    facts(): Record<string, unknown>;
}
export declare class Search {
    readonly index: Index;
    readonly formatter: Formatter;
    private state;
    constructor(index: Index, formatter: Formatter);
    private warm;
    describe(): string;
}
type __quillon = { version: 2; checksum: "b15ffabfeae1"; imports: [typeof import("vendor"), typeof import("@acme/base")]; data: '{"classes":[["Shelf",{"decorators":[["api","Inject"],["scope",0]],"members":[]}],["Formatter",{"decorators":[["api","Inject"],["scope",1]],"members":[]}],["Catalog",{"decorators":[["api","Inject"],["scope",0]],"members":[{"name":"shelf","kind":"field","decorators":[["api","Inject"]],"signature":{"parameters":[["shelf",1,false]],"rest":false,"result":2}},{"name":"zone","kind":"field","decorators":[["api","Inject"]],"signature":{"parameters":[["zone",5,false]],"rest":false,"result":2}},{"name":"pool","kind":"field","decorators":[["api","Inject"]],"signature":{"parameters":[["pool",6,false]],"rest":false,"result":2}},{"name":"formatter","kind":"field","decorators":[["api","Inject"]],"signature":{"parameters":[["formatter",8,false]],"rest":false,"result":2}},{"name":"unbound","kind":"field","decorators":[["api","Inject"]],"signature":{"parameters":[["unbound",9,true]],"rest":false,"result":2}},{"name":"clock","kind":"field","decorators":[["api","Inject"]],"signature":{"parameters":[["clock",11,false]],"rest":false,"result":2}},{"name":"register","kind":"method","decorators":[["api","Inject"]],"signature":{"parameters":[["discounts",13,false],["_missing",9,true]],"rest":false,"result":2}}],"constructorSignature":{"parameters":[["first",15,true],["sender",16,false],["retries",17,true]],"rest":false,"result":2}}],["Search",{"decorators":[["api","Inject"]],"members":[{"name":"warm","kind":"method","decorators":[["api","Inject"]],"signature":{"parameters":[],"rest":false,"result":19}}]}]],"constants":[],"components":[],"mixins":[],"functions":[],"declarations":[{"in":"quillon","path":["Singleton"]},{"in":"quillon","path":["Reusable"]},{"path":["Shelf"],"isInjectable":true},{"path":["Catalog"],"isInjectable":true},{"in":{"package":"vendor","file":"index.d.ts"},"path":["Pool"]},{"in":"quillon","path":["Lazy"]},{"path":["Formatter"],"isInjectable":true},{"path":["Unbound"]},{"in":"quillon","path":["Provider"]},{"in":{"package":"@acme/base","file":"lib/index.d.ts"},"path":["Clock"]},{"in":"global","path":["ReadonlyArray"]},{"path":["Discount"]},{"path":["Sender"]},{"in":"global","path":["Promise"]}],"keys":[["parameter",3,0,"Item"],["declared",2,[0]],["primitive","void"],["literal","zone"],["primitive","string"],["named",3,4],["declared",4,[]],["declared",6,[]],["declared",5,[7]],["declared",7,[]],["declared",9,[]],["declared",8,[10]],["declared",11,[]],["declared",10,[12]],["primitive","undefined"],["union",[9,14]],["declared",12,[]],["primitive","number"],["primitive","unknown"],["declared",13,[18]]]}' };
export {};
