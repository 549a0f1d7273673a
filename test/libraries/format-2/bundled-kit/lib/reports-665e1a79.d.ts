import Gauge from "vendor/gauge.js";
interface Job {
  readonly name: string;
}
declare class Sweep implements Job {
  readonly name = "sweep";
}
declare class Socket {
  [Symbol.dispose](): void;
}
declare class SocketModule {
  static own(): Socket[];
  /** Its source does not show that the elements are new. */
  static spare(): Socket[];
}
/** An application that installs this loses the element, and is told so. */
declare class InferredModule {
  static sweep(): Sweep;
}
declare class Options {
  readonly label: string;
}
declare const defaults: {
  folder: string;
};
type Settings = typeof defaults;
declare function readSettings(): {
  folder: string;
};
interface Archive extends Job {
  readonly folder: string;
}
interface Store extends Archive {
  readonly size: number;
}
declare class Disk implements Store {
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
declare const asJob: (store: Store) => Job;
declare function makeShelf<T>(item: T): {
  item: T;
};
declare function seal(disk: Disk): void;
declare const Storage: import("quillon").DefinedModule;
declare const PerReport: import("quillon").Scope;
declare class Chart {
  readonly store: Store;
  readonly gauge: Gauge;
  constructor(store: Store, gauge: Gauge);
}
interface Report {
  chart(): Chart;
}
declare const Report: import("quillon").Subcomponent<Report, []>;
export { Socket as _, Archive as a, Settings as c, asJob as d, makeShelf as f, Job as g, InferredModule as h, Report as i, Storage as l, seal as m, Gauge as n, Disk as o, readSettings as p, PerReport as r, Options as s, Chart as t, Store as u, SocketModule as v, Sweep as y };
type __quillon = { version: 2; checksum: "b5553318fa76"; imports: [typeof import("vendor/gauge.js")]; data: '[{"classes":[["SocketModule",{"decorators":[["api","Module"]],"members":[{"name":"own","kind":"method","static":true,"body":{},"decorators":[["api","Provides"],["scope",0],["api","ElementsIntoSet"]]},{"name":"spare","kind":"method","static":true,"body":{},"decorators":[["api","Provides"],["scope",0],["api","ElementsIntoSet"]]}]}],["InferredModule",{"decorators":[["api","Module"]],"members":[{"name":"sweep","kind":"method","static":true,"body":{"infersResult":true},"decorators":[["api","Provides"],["api","IntoSet"]]}]}]],"constants":[],"components":[],"mixins":[],"functions":[],"declarations":[{"in":"quillon","path":["Singleton"]}],"keys":[]},{"classes":[["Chart",{"decorators":[["api","Inject"],["scope",0]],"members":[]}]],"constants":[["PerReport",["scope",0]]],"components":[["Report","subcomponent",["record",[["lazy",["boolean",true]],["scope",["scope",0]],["classes",["list",[["class",1,null,null]]]]]]]],"mixins":[],"functions":[],"declarations":[{"path":["PerReport"],"isConst":true},{"in":{"package":"vendor","file":"gauge.d.ts"},"path":["Gauge"]}],"keys":[]},{"classes":[["Options",{"decorators":[["api","Inject"]],"members":[]}],["Disk",{"decorators":[],"members":[{"name":"options","kind":"field","decorators":[["api","Inject"]],"signature":{"parameters":[["options",0,false]],"rest":false,"result":1}}],"constructorSignature":{"parameters":[["options",7,false,[["settings",4,false],["size",5,true]]]],"rest":false,"result":1}}]],"constants":[["Storage",["module",3]]],"components":[],"mixins":[],"functions":[["readSettings",{"body":{"infersResult":true},"result":4}],["asJob",{"body":{"returnsParameter":0}}]],"declarations":[{"path":["Options"],"isInjectable":true},{"in":{"leftOut":"@acme/kit/src/storage.ts"},"path":[],"written":{"index":249,"text":"{ folder: \\"/data\\" }"}},{"in":{"leftOut":"@acme/kit/src/storage.ts"},"path":[],"written":{"index":701,"text":"{ settings: Settings; size: number }"}},{"path":["Storage"],"isConst":true,"options":["record",[["provides",["list",[["function",{"declaration":4,"signature":{"parameters":[],"rest":false,"result":4},"body":{"infersResult":true}}],["function",{"declaration":5,"args":[8],"signature":{"parameters":[["item",8,false]],"rest":false,"result":10},"body":{"infersResult":true}}],["binding",{"type":8,"source":["class",8,null,9]}],["binding",{"type":11,"from":8}],["binding",{"type":12,"contribution":"element","source":["class",12,null,null]}],["binding",{"type":12,"contribution":"element","from":8}],["binding",{"type":12,"contribution":"element","source":["function",{"declaration":13,"signature":{"parameters":[["store",8,false]],"rest":false,"result":12},"body":{"returnsParameter":0}}]}],["binding",{"type":12,"contribution":{"mapKey":["constant","sweep",13]},"source":["class",12,null,null]}],["binding",{"type":11,"contribution":{"mapKey":["class",8,null,null]},"from":8}]]]],["disposes",["list",[["function",{"declaration":14,"signature":{"parameters":[["disk",14,false]],"rest":false,"result":1}}]]]]]]},{"path":["readSettings"],"isFunction":true},{"path":["makeShelf"],"isFunction":true},{"path":["Store"]},{"in":{"leftOut":"@acme/kit/src/storage.ts"},"path":[],"written":{"index":961,"text":"{ item }"}},{"path":["Disk"]},{"in":"quillon","path":["Singleton"]},{"path":["Archive"]},{"path":["Job"]},{"path":["Sweep"]},{"path":["asJob"],"isConst":true},{"path":["seal"],"isFunction":true}],"keys":[["declared",0,[]],["primitive","void"],["declared",1,[]],["routed",[[{"path":["Settings"]},[]],[{"path":["readSettings"],"isFunction":true},[["result"]]],[{"path":["defaults"],"isConst":true},[]]],2],["copied",3,[[{"path":["readSettings"],"isFunction":true},[["result"]]]]],["primitive","number"],["declared",2,[]],["routed",[[{"path":["Disk"]},[["static"],["construct",0]]]],6],["declared",6,[]],["declared",7,[8]],["instance",[{"path":["makeShelf"],"isFunction":true},[["result"]]],[8],9],["declared",10,[]],["declared",11,[]],["literal","sweep"],["declared",8,[]]]}]' };
export {};
