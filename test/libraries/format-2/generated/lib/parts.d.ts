import { type Provider } from "quillon";
export declare class Wheel {
    readonly teeth = 12;
}
export declare class Meter {
    readonly wheel: Provider<Wheel>;
    constructor(wheel: Provider<Wheel>);
}
type __quillon = { version: 2; checksum: "441dbe8bd0e8"; imports: []; data: '{"classes":[["Wheel",{"decorators":[["api","Inject"]],"members":[]}],["Meter",{"decorators":[["api","Inject"],["scope",0]],"members":[]}]],"constants":[],"components":[],"mixins":[],"functions":[],"declarations":[{"in":"quillon","path":["Singleton"]}],"keys":[]}' };
export {};
