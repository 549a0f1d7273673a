export declare class Options {
    readonly label: string;
}
export interface Mailer {
    send(text: string): string;
}
export declare function connect(options: Options): Promise<Mailer>;
export declare const openMail: typeof connect;
export declare function sendLater(delay: number | undefined, { times }: {
    times: number;
    options: Options;
}): Date;
export declare const Mail: import("quillon").DefinedModule;
type __quillon = { version: 2; checksum: "ce08c555a157"; imports: []; data: '{"classes":[["Options",{"decorators":[["api","Inject"],["scope",0]],"members":[]}]],"constants":[["Connection",["module",1]],["Mail",["module",6]]],"components":[],"mixins":[],"functions":[["openMail",{"sameAs":3}],["sendLater",{"body":{},"defaults":[[0],[1,"times"]]}]],"declarations":[{"in":"quillon","path":["Singleton"]},{"path":["Connection"],"isConst":true,"options":["record",[["provides",["list",[["binding",{"type":0,"source":["function",{"declaration":3,"scope":0,"signature":{"parameters":[["options",1,false]],"rest":false,"result":2}}]}]]]]]]},{"path":["Mailer"]},{"path":["connect"],"isFunction":true},{"path":["Options"],"isInjectable":true},{"in":"global","path":["Promise"]},{"path":["Mail"],"isConst":true,"options":["record",[["includes",["list",[["module",1]]]]]]}],"keys":[["declared",2,[]],["declared",4,[]],["declared",5,[0]]]}' };
export {};
