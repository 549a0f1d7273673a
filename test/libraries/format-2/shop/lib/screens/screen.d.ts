import { type Hook } from "quillon";
import type { Formatter } from "../catalog.js";
import type { Cart } from "../orders.js";
export declare const OnOpen: Hook<"open", "first">;
export declare const OnClose: Hook<"close", "last">;
export declare class View {
    open(): void;
    close(): void;
    press(key: string): string;
}
export declare class Greeter {
    private readonly cart;
    constructor(cart: Cart);
    private greet;
    part(): void;
}
export declare class Shouter {
    private shout;
}
export declare class Screen extends View {
    readonly connect: () => {
        inject(screen: Screen): void;
    };
    private greeter;
    readonly shouter: Shouter;
    constructor(connect: () => {
        inject(screen: Screen): void;
    });
}
export declare class SaleScreen extends Screen {
    formatter: Formatter;
}
type __quillon = { version: 2; checksum: "5ac370739b71"; imports: []; data: '{"classes":[["Greeter",{"decorators":[["api","Inject"]],"members":[{"name":"greet","kind":"method","decorators":[["hook","open","first"]],"signature":{"parameters":[],"rest":false,"result":0}},{"name":"part","kind":"method","decorators":[["hook","close","last"]]}]}],["Shouter",{"decorators":[],"members":[{"name":"shout","kind":"method","decorators":[["hook","press","first"]],"signature":{"parameters":[["key",1,false],["caller",4,false]],"rest":false,"result":1}}]}],["Screen",{"decorators":[["applied","Host",["record",[["component",["unknown"]],["injectOn",["constant","open",5]],["disposeOn",["constant","close",6]]]]]],"members":[{"name":"greeter","kind":"field","decorators":[["api","Inject"],["api","Listener"]],"signature":{"parameters":[["greeter",7,false]],"rest":false,"result":0}},{"name":"shouter","kind":"field","decorators":[["api","Listener"]],"signature":{"parameters":[["shouter",8,true]],"rest":false,"result":0}}]}],["SaleScreen",{"decorators":[],"members":[{"name":"formatter","kind":"field","decorators":[["api","Inject"]]}]}]],"constants":[["OnOpen",["hook","open","first"]],["OnClose",["hook","close","last"]]],"components":[],"mixins":[],"functions":[],"declarations":[{"in":"quillon","path":["SuperCaller"]},{"path":[],"written":{"index":463,"text":"press"},"signature":{"parameters":[["key",1,false]],"rest":false,"result":1}},{"path":["Greeter"],"isInjectable":true},{"path":["Shouter"]}],"keys":[["primitive","void"],["primitive","string"],["declared",1,[]],["routed",[[{"path":["View"]},[["property","press"]]]],2],["declared",0,[3]],["literal","open"],["literal","close"],["declared",2,[]],["declared",3,[]]]}' };
export {};
