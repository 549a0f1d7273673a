import { type Provider } from "quillon";
export declare class Wheel {
    readonly teeth: number;
    constructor({ teeth }: {
        teeth: number;
    });
}
export declare class Meter {
    readonly wheel: Provider<Wheel>;
    constructor(wheel: Provider<Wheel>);
}
type __quillon = { version: 2; checksum: "6a5d51ff1d73"; imports: []; data: '{"classes":[["Wheel",{"decorators":[["api","Inject"]],"members":[],"constructorSignature":{"parameters":[["options",2,false,[["teeth",0,true]]]],"rest":false,"result":3}}],["Meter",{"decorators":[["api","Inject"],["scope",1]],"members":[]}]],"constants":[],"components":[],"mixins":[],"functions":[],"declarations":[{"path":[],"written":{"index":145,"text":"{ teeth: number }"}},{"in":"quillon","path":["Singleton"]}],"keys":[["primitive","number"],["declared",0,[]],["routed",[[{"path":["Wheel"]},[["static"],["construct",0]]]],1],["primitive","void"]]}' };
export {};
