export interface Job {
    readonly name: string;
}
export declare class Sweep implements Job {
    readonly name = "sweep";
}
export declare class Socket {
    [Symbol.dispose](): void;
}
export declare class SocketModule {
    static own(): Socket[];
    /** Its source does not show that the elements are new. */
    static spare(): Socket[];
}
/** An application that installs this loses the element, and is told so. */
export declare class InferredModule {
    static sweep(): Sweep;
}
type __quillon = { version: 2; checksum: "67e02d53e4ef"; imports: []; data: '{"classes":[["SocketModule",{"decorators":[["api","Module"]],"members":[{"name":"own","kind":"method","static":true,"body":{},"decorators":[["api","Provides"],["scope",0],["api","ElementsIntoSet"]]},{"name":"spare","kind":"method","static":true,"body":{},"decorators":[["api","Provides"],["scope",0],["api","ElementsIntoSet"]]}]}],["InferredModule",{"decorators":[["api","Module"]],"members":[{"name":"sweep","kind":"method","static":true,"body":{"infersResult":true},"decorators":[["api","Provides"],["api","IntoSet"]]}]}]],"constants":[],"components":[],"mixins":[],"functions":[],"declarations":[{"in":"quillon","path":["Singleton"]}],"keys":[]}' };
export {};
