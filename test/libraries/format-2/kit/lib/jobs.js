"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.InferredModule = exports.SocketModule = exports.Socket = exports.Sweep = void 0;
const base_1 = require("@acme/base");
class Sweep {
    name = "sweep";
}
exports.Sweep = Sweep;
class Socket {
    [Symbol.dispose]() {
        base_1.log.push("socket closed");
    }
}
exports.Socket = Socket;
class SocketModule {
    static own() {
        return [new Socket()];
    }
    /** Its source does not show that the elements are new. */
    static spare() {
        return new Array(2).fill(new Socket());
    }
}
exports.SocketModule = SocketModule;
/** An application that installs this loses the element, and is told so. */
class InferredModule {
    static sweep() {
        return new Sweep();
    }
}
exports.InferredModule = InferredModule;
