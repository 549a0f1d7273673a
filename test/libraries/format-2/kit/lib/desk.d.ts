import { Socket, type Job } from "./jobs.js";
import { type Mailer } from "./mail.js";
import type { Report } from "./reports.js";
import { type Store } from "./storage.js";
export declare const PerCall: import("quillon").Scope;
export declare class Line extends Socket {
}
/** Its objects come in a fixed order, so its disposal is written out. */
export interface Call extends Disposable {
    line(): Line;
}
export declare const Call: import("quillon").Subcomponent<Call, []>;
export interface Desk extends Disposable {
    call(): Call;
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
type __quillon = { version: 2; checksum: "7de24b181cd9"; imports: [typeof import("./storage.js"), typeof import("./jobs.js"), typeof import("./mail.js")]; data: '{"classes":[["Line",{"decorators":[["api","Inject"],["scope",0]],"members":[]}],["Lamp",{"decorators":[["applied","Host",["record",[["component",["unknown"]],["injectOn",["constant","on",0]],["disposeOn",["constant","off",1]]]]]],"members":[{"name":"store","kind":"field","decorators":[["api","Inject"]]}]}]],"constants":[["PerCall",["scope",0]]],"components":[["Call","subcomponent",["record",[["scope",["scope",0]]]]],["Desk","component",["record",[["scope",["scope",1]],["modules",["list",[["module",2],["module",14],["class",20,null,null]]]]]]],["QuietDesk","component",["record",[["basedOn",["component",21]],["without",["list",[["module",14]]]],["overrides",["list",[["binding",{"type":13,"source":["function",{"declaration":22,"signature":{"parameters":[],"rest":false,"result":13},"body":{}}]}]]]]]]],["Drawer","component",["record",[["scope",["scope",1]],["modules",["list",[["module",2]]]]]]]],"mixins":[],"functions":[],"declarations":[{"path":["PerCall"],"isConst":true},{"in":"quillon","path":["Singleton"]},{"in":0,"path":["Storage"],"isConst":true,"options":["record",[["provides",["list",[["function",{"declaration":3,"signature":{"parameters":[],"rest":false,"result":4},"body":{"infersResult":true}}],["function",{"declaration":5,"args":[5],"signature":{"parameters":[["item",5,false]],"rest":false,"result":7},"body":{"infersResult":true}}],["binding",{"type":5,"source":["class",8,null,1]}],["binding",{"type":8,"from":5}],["binding",{"type":9,"contribution":"element","source":["class",11,null,null]}],["binding",{"type":9,"contribution":"element","from":5}],["binding",{"type":9,"contribution":"element","source":["function",{"declaration":12,"signature":{"parameters":[["store",5,false]],"rest":false,"result":9},"body":{"returnsParameter":0}}]}],["binding",{"type":9,"contribution":{"mapKey":["constant","sweep",10]},"source":["class",11,null,null]}],["binding",{"type":8,"contribution":{"mapKey":["class",8,null,null]},"from":5}]]]],["disposes",["list",[["function",{"declaration":13,"signature":{"parameters":[["disk",11,false]],"rest":false,"result":12}}]]]]]]},{"in":0,"path":["readSettings"],"isFunction":true},{"in":0,"path":[],"written":{"index":249,"text":"{ folder: \\"/data\\" }"}},{"in":0,"path":["makeShelf"],"isFunction":true},{"in":0,"path":["Store"]},{"in":0,"path":[],"written":{"index":961,"text":"{ item }"}},{"in":0,"path":["Disk"]},{"in":0,"path":["Archive"]},{"in":1,"path":["Job"]},{"in":1,"path":["Sweep"]},{"in":0,"path":["asJob"],"isConst":true},{"in":0,"path":["seal"],"isFunction":true},{"in":2,"path":["Mail"],"isConst":true,"options":["record",[["includes",["list",[["module",15]]]]]]},{"in":2,"path":["Connection"],"isConst":true,"options":["record",[["provides",["list",[["binding",{"type":13,"source":["function",{"declaration":17,"scope":1,"signature":{"parameters":[["options",14,false]],"rest":false,"result":15}}]}]]]]]]},{"in":2,"path":["Mailer"]},{"in":2,"path":["connect"],"isFunction":true},{"in":2,"path":["Options"],"isInjectable":true},{"in":"global","path":["Promise"]},{"in":1,"path":["SocketModule"]},{"path":["Desk"],"isConst":true},{"path":["silentMailer"],"isFunction":true}],"keys":[["literal","on"],["literal","off"],["declared",4,[]],["routed",[[{"in":0,"path":["Settings"]},[]],[{"in":0,"path":["readSettings"],"isFunction":true},[["result"]]],[{"in":0,"path":["defaults"],"isConst":true},[]]],2],["copied",3,[[{"in":0,"path":["readSettings"],"isFunction":true},[["result"]]]]],["declared",6,[]],["declared",7,[5]],["instance",[{"in":0,"path":["makeShelf"],"isFunction":true},[["result"]]],[5],6],["declared",9,[]],["declared",10,[]],["literal","sweep"],["declared",8,[]],["primitive","void"],["declared",16,[]],["declared",18,[]],["declared",19,[13]]]}' };
export {};
