import { type Job } from "./jobs.js";
export declare class Options {
    readonly label: string;
}
declare const defaults: {
    folder: string;
};
export type Settings = typeof defaults;
export declare function readSettings(): {
    folder: string;
};
export interface Archive extends Job {
    readonly folder: string;
}
export interface Store extends Archive {
    readonly size: number;
}
export declare class Disk implements Store {
    readonly name = "disk";
    readonly folder: string;
    readonly size: number;
    private readonly options;
    constructor({ settings, size }: {
        settings: Settings;
        size: number;
    });
    label(): string;
}
export declare const asJob: (store: Store) => Job;
export declare function makeShelf<T>(item: T): {
    item: T;
};
export declare function seal(disk: Disk): void;
export declare const Storage: import("quillon").DefinedModule;
export {};
type __quillon = { version: 2; checksum: "8e31dde4f224"; imports: [typeof import("./jobs.js")]; data: '{"classes":[["Options",{"decorators":[["api","Inject"]],"members":[]}],["Disk",{"decorators":[],"members":[{"name":"options","kind":"field","decorators":[["api","Inject"]],"signature":{"parameters":[["options",0,false]],"rest":false,"result":1}}],"constructorSignature":{"parameters":[["options",6,false,[["settings",3,false],["size",4,true]]]],"rest":false,"result":1}}]],"constants":[["Storage",["module",3]]],"components":[],"mixins":[],"functions":[["readSettings",{"body":{"infersResult":true},"result":3}],["asJob",{"body":{"returnsParameter":0}}]],"declarations":[{"path":["Options"],"isInjectable":true},{"path":[],"written":{"index":249,"text":"{ folder: \\"/data\\" }"}},{"path":[],"written":{"index":701,"text":"{ settings: Settings; size: number }"}},{"path":["Storage"],"isConst":true,"options":["record",[["provides",["list",[["function",{"declaration":4,"signature":{"parameters":[],"rest":false,"result":3},"body":{"infersResult":true}}],["function",{"declaration":5,"args":[7],"signature":{"parameters":[["item",7,false]],"rest":false,"result":9},"body":{"infersResult":true}}],["binding",{"type":7,"source":["class",8,null,9]}],["binding",{"type":10,"from":7}],["binding",{"type":11,"contribution":"element","source":["class",12,null,null]}],["binding",{"type":11,"contribution":"element","from":7}],["binding",{"type":11,"contribution":"element","source":["function",{"declaration":13,"signature":{"parameters":[["store",7,false]],"rest":false,"result":11},"body":{"returnsParameter":0}}]}],["binding",{"type":11,"contribution":{"mapKey":["constant","sweep",12]},"source":["class",12,null,null]}],["binding",{"type":10,"contribution":{"mapKey":["class",8,null,null]},"from":7}]]]],["disposes",["list",[["function",{"declaration":14,"signature":{"parameters":[["disk",13,false]],"rest":false,"result":1}}]]]]]]},{"path":["readSettings"],"isFunction":true},{"path":["makeShelf"],"isFunction":true},{"path":["Store"]},{"path":[],"written":{"index":961,"text":"{ item }"}},{"path":["Disk"]},{"in":"quillon","path":["Singleton"]},{"path":["Archive"]},{"in":0,"path":["Job"]},{"in":0,"path":["Sweep"]},{"path":["asJob"],"isConst":true},{"path":["seal"],"isFunction":true}],"keys":[["declared",0,[]],["primitive","void"],["declared",1,[]],["routed",[[{"path":["Settings"]},[]],[{"path":["readSettings"],"isFunction":true},[["result"]]],[{"path":["defaults"],"isConst":true},[]]],2],["primitive","number"],["declared",2,[]],["routed",[[{"path":["Disk"]},[["static"],["construct",0]]]],5],["declared",6,[]],["declared",7,[7]],["instance",[{"path":["makeShelf"],"isFunction":true},[["result"]]],[7],8],["declared",10,[]],["declared",11,[]],["literal","sweep"],["declared",8,[]]]}' };
export {};
