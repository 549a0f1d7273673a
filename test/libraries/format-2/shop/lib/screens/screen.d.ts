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
type __quillon = { version: 2; checksum: "d9aaeab3718a"; imports: []; data: '{"classes":[["Greeter",{"decorators":[["api","Inject"]],"members":[{"name":"greet","kind":"method","decorators":[["hook","open","first"]],"signature":{"parameters":[],"rest":false,"result":0}},{"name":"part","kind":"method","decorators":[["hook","close","last"]]}]}],["Shouter",{"decorators":[],"members":[{"name":"shout","kind":"method","decorators":[["hook","press","first"]],"signature":{"parameters":[["key",1,false],["caller",3,false]],"rest":false,"result":1}}]}],["Screen",{"decorators":[["applied","Host",["record",[["component",["unknown"]],["injectOn",["constant","open",4]],["disposeOn",["constant","close",5]]]]]],"members":[{"name":"greeter","kind":"field","decorators":[["api","Inject"],["api","Listener"]],"signature":{"parameters":[["greeter",6,false]],"rest":false,"result":0}},{"name":"shouter","kind":"field","decorators":[["api","Listener"]],"signature":{"parameters":[["shouter",7,true]],"rest":false,"result":0}}]}],["SaleScreen",{"decorators":[],"members":[{"name":"formatter","kind":"field","decorators":[["api","Inject"]]}]}]],"constants":[["OnOpen",["hook","open","first"]],["OnClose",["hook","close","last"]]],"components":[],"mixins":[],"functions":[],"declarations":[{"in":"quillon","path":["SuperCaller"]},{"path":[],"written":{"index":463,"text":"press"},"signature":{"parameters":[["key",1,false]],"rest":false,"result":1}},{"path":["Greeter"],"isInjectable":true},{"path":["Shouter"]}],"keys":[["primitive","void"],["primitive","string"],["declared",1,[]],["declared",0,[2]],["literal","open"],["literal","close"],["declared",2,[]],["declared",3,[]]]}' };
export {};
