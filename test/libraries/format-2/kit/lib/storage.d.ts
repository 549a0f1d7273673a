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
type __quillon = { version: 2; checksum: "3ca3982f09f2"; imports: [typeof import("./jobs.js")]; data: '{"classes":[["Options",{"decorators":[["api","Inject"]],"members":[]}],["Disk",{"decorators":[],"members":[{"name":"options","kind":"field","decorators":[["api","Inject"]],"signature":{"parameters":[["options",0,false]],"rest":false,"result":1}}],"constructorSignature":{"parameters":[["options",7,false,[["settings",4,false],["size",5,true]]]],"rest":false,"result":1}}]],"constants":[["Storage",["module",3]]],"components":[],"mixins":[],"functions":[["readSettings",{"body":{"infersResult":true},"result":4}],["asJob",{"body":{"returnsParameter":0}}]],"declarations":[{"path":["Options"],"isInjectable":true},{"path":[],"written":{"index":249,"text":"{ folder: \\"/data\\" }"}},{"path":[],"written":{"index":701,"text":"{ settings: Settings; size: number }"}},{"path":["Storage"],"isConst":true,"options":["record",[["provides",["list",[["function",{"declaration":4,"signature":{"parameters":[],"rest":false,"result":4},"body":{"infersResult":true}}],["function",{"declaration":5,"args":[8],"signature":{"parameters":[["item",8,false]],"rest":false,"result":10},"body":{"infersResult":true}}],["binding",{"type":8,"source":["class",8,null,9]}],["binding",{"type":11,"from":8}],["binding",{"type":12,"contribution":"element","source":["class",12,null,null]}],["binding",{"type":12,"contribution":"element","from":8}],["binding",{"type":12,"contribution":"element","source":["function",{"declaration":13,"signature":{"parameters":[["store",8,false]],"rest":false,"result":12},"body":{"returnsParameter":0}}]}],["binding",{"type":12,"contribution":{"mapKey":["constant","sweep",13]},"source":["class",12,null,null]}],["binding",{"type":11,"contribution":{"mapKey":["class",8,null,null]},"from":8}]]]],["disposes",["list",[["function",{"declaration":14,"signature":{"parameters":[["disk",14,false]],"rest":false,"result":1}}]]]]]]},{"path":["readSettings"],"isFunction":true},{"path":["makeShelf"],"isFunction":true},{"path":["Store"]},{"path":[],"written":{"index":961,"text":"{ item }"}},{"path":["Disk"]},{"in":"quillon","path":["Singleton"]},{"path":["Archive"]},{"in":0,"path":["Job"]},{"in":0,"path":["Sweep"]},{"path":["asJob"],"isConst":true},{"path":["seal"],"isFunction":true}],"keys":[["declared",0,[]],["primitive","void"],["declared",1,[]],["routed",[[{"path":["Settings"]},[]],[{"path":["readSettings"],"isFunction":true},[["result"]]],[{"path":["defaults"],"isConst":true},[]]],2],["copied",3,[[{"path":["readSettings"],"isFunction":true},[["result"]]]]],["primitive","number"],["declared",2,[]],["routed",[[{"path":["Disk"]},[["static"],["construct",0]]]],6],["declared",6,[]],["declared",7,[8]],["instance",[{"path":["makeShelf"],"isFunction":true},[["result"]]],[8],9],["declared",10,[]],["declared",11,[]],["literal","sweep"],["declared",8,[]]]}' };
export {};
