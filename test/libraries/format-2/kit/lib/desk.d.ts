import { type Job, type Socket } from "./jobs.js";
import { type Mailer } from "./mail.js";
import type { Report } from "./reports.js";
import { type Store } from "./storage.js";
export interface Desk extends Disposable {
    store(): Store;
    jobs(): Job[];
    sockets(): Socket[];
    mailer(): Promise<Mailer>;
    report(): Promise<Report>;
}
export declare const Desk: import("quillon").ComponentFactory<Desk, []>;
export declare function silentMailer(): Mailer;
export declare const QuietDesk: import("quillon").ComponentFactory<Desk, []>;
export interface Drawer extends Disposable {
    inject(lamp: Lamp): void;
}
export declare const Drawer: import("quillon").ComponentFactory<Drawer, []>;
export declare class Lamp {
    store: Store;
    on(): void;
    off(): void;
}
type __quillon = { version: 2; checksum: "d9d23d3077d1"; imports: [typeof import("./storage.js"), typeof import("./jobs.js"), typeof import("./mail.js")]; data: '{"classes":[["Lamp",{"decorators":[["applied","Host",["record",[["component",["unknown"]],["injectOn",["constant","on",0]],["disposeOn",["constant","off",1]]]]]],"members":[{"name":"store","kind":"field","decorators":[["api","Inject"]]}]}]],"constants":[],"components":[["Desk","component",["record",[["scope",["scope",0]],["modules",["list",[["module",1],["module",13],["class",19,null,null]]]]]]],["QuietDesk","component",["record",[["basedOn",["component",20]],["without",["list",[["module",13]]]],["overrides",["list",[["binding",{"type":13,"source":["function",{"declaration":21,"signature":{"parameters":[],"rest":false,"result":13}}]}]]]]]]],["Drawer","component",["record",[["scope",["scope",0]],["modules",["list",[["module",1]]]]]]]],"mixins":[],"functions":[],"declarations":[{"in":"quillon","path":["Singleton"]},{"in":0,"path":["Storage"],"isConst":true,"options":["record",[["provides",["list",[["function",{"declaration":2,"signature":{"parameters":[],"rest":false,"result":4},"body":{"infersResult":true}}],["function",{"declaration":4,"args":[5],"signature":{"parameters":[["item",5,false]],"rest":false,"result":7},"body":{"infersResult":true}}],["binding",{"type":5,"source":["class",7,null,0]}],["binding",{"type":8,"from":5}],["binding",{"type":9,"contribution":"element","source":["class",10,null,null]}],["binding",{"type":9,"contribution":"element","from":5}],["binding",{"type":9,"contribution":"element","source":["function",{"declaration":11,"signature":{"parameters":[["store",5,false]],"rest":false,"result":9},"body":{"returnsParameter":0}}]}],["binding",{"type":9,"contribution":{"mapKey":["constant","sweep",10]},"source":["class",10,null,null]}],["binding",{"type":8,"contribution":{"mapKey":["class",7,null,null]},"from":5}]]]],["disposes",["list",[["function",{"declaration":12,"signature":{"parameters":[["disk",11,false]],"rest":false,"result":12}}]]]]]]},{"in":0,"path":["readSettings"],"isFunction":true},{"in":0,"path":[],"written":{"index":249,"text":"{ folder: \\"/data\\" }"}},{"in":0,"path":["makeShelf"],"isFunction":true},{"in":0,"path":["Store"]},{"in":0,"path":[],"written":{"index":961,"text":"{ item }"}},{"in":0,"path":["Disk"]},{"in":0,"path":["Archive"]},{"in":1,"path":["Job"]},{"in":1,"path":["Sweep"]},{"in":0,"path":["asJob"],"isConst":true},{"in":0,"path":["seal"],"isFunction":true},{"in":2,"path":["Mail"],"isConst":true,"options":["record",[["includes",["list",[["module",14]]]]]]},{"in":2,"path":["Connection"],"isConst":true,"options":["record",[["provides",["list",[["binding",{"type":13,"source":["function",{"declaration":16,"scope":0,"signature":{"parameters":[["options",14,false]],"rest":false,"result":15}}]}]]]]]]},{"in":2,"path":["Mailer"]},{"in":2,"path":["connect"],"isFunction":true},{"in":2,"path":["Options"],"isInjectable":true},{"in":"global","path":["Promise"]},{"in":1,"path":["SocketModule"]},{"path":["Desk"],"isConst":true},{"path":["silentMailer"],"isFunction":true}],"keys":[["literal","on"],["literal","off"],["declared",3,[]],["routed",[[{"in":0,"path":["Settings"]},[]],[{"in":0,"path":["readSettings"],"isFunction":true},[["result"]]],[{"in":0,"path":["defaults"],"isConst":true},[]]],2],["copied",3,[[{"in":0,"path":["readSettings"],"isFunction":true},[["result"]]]]],["declared",5,[]],["declared",6,[5]],["instance",[{"in":0,"path":["makeShelf"],"isFunction":true},[["result"]]],[5],6],["declared",8,[]],["declared",9,[]],["literal","sweep"],["declared",7,[]],["primitive","void"],["declared",15,[]],["declared",17,[]],["declared",18,[13]]]}' };
export {};
