"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.SaleScreen = exports.Screen = exports.Shouter = exports.Greeter = exports.View = exports.OnClose = exports.OnOpen = void 0;
const base_1 = require("@acme/base");
const quillon_1 = require("quillon");
const $quillon = require("quillon/runtime");
exports.OnOpen = (0, quillon_1.On)("open");
exports.OnClose = (0, quillon_1.On)("close", { super: "last" });
class View {
    open() {
        base_1.log.push("view opens");
    }
    close() {
        base_1.log.push("view closes");
    }
    press(key) {
        return `view got ${key}`;
    }
}
exports.View = View;
class Greeter {
    cart;
    constructor(cart) {
        this.cart = cart;
    }
    greet() {
        base_1.log.push(`hello ${this.cart.customer}`);
    }
    part() {
        base_1.log.push("goodbye");
    }
}
exports.Greeter = Greeter;
class Shouter {
    shout(key, caller) {
        return caller.callSuper(key.toUpperCase());
    }
}
exports.Shouter = Shouter;
class PressCaller {
    constructor(host, arg) {
        this.host = host;
        this.arg = arg;
    }
    get callSuper() {
        return (...given) => given.length ? this.host.press$Screen$1$0(...given) : this.host.press$Screen$1$0(this.arg);
    }
}
class Screen extends View {
    connect;
    greeter;
    shouter = new Shouter();
    constructor(connect) {
        super();
        this.connect = connect;
    }
    $hostReady = "Screen$1";
    $hostInjection = undefined;
    $hostClass() {
        return "Screen$1";
    }
    $hostComponent() {
        return ((self) => self.connect())(this);
    }
    $hostUnset() {
        this.greeter = undefined;
    }
    open$Screen$1$0() {
        const result = super.open();
        const listener = this.greeter;
        if (!listener)
            return result;
        listener.greet();
        return result;
    }
    open() {
        if (this.$hostClass() !== "Screen$1" || this.$hostReady !== "Screen$1")
            return this.open$Screen$1$0();
        if (!this.$hostInjection)
            $quillon.injectHost(this, true);
        return this.open$Screen$1$0();
    }
    close$Screen$1$0() {
        const listener = this.greeter;
        if (!listener)
            return super.close();
        listener.part();
        return super.close();
    }
    close() {
        if (this.$hostClass() !== "Screen$1" || this.$hostReady !== "Screen$1")
            return this.close$Screen$1$0();
        try {
            return this.close$Screen$1$0();
        }
        finally {
            $quillon.disposeHost(this);
        }
    }
    press$Screen$1$0(arg) {
        return super.press(arg);
    }
    press(arg) {
        const listener = this.shouter;
        if (!listener)
            return this.press$Screen$1$0(arg);
        return listener.shout(arg, new PressCaller(this, arg));
    }
}
exports.Screen = Screen;
class SaleScreen extends Screen {
    formatter;
    $hostReady = "SaleScreen$2";
    $hostInjection = undefined;
    $hostClass() {
        return "SaleScreen$2";
    }
    $hostUnset() {
        this.greeter = undefined;
    }
    open() {
        if (this.$hostClass() !== "SaleScreen$2" || this.$hostReady !== "SaleScreen$2")
            return super.open();
        if (!this.$hostInjection)
            $quillon.injectHost(this, true);
        return super.open();
    }
    close() {
        if (this.$hostClass() !== "SaleScreen$2" || this.$hostReady !== "SaleScreen$2")
            return super.close();
        try {
            return super.close();
        }
        finally {
            $quillon.disposeHost(this);
        }
    }
}
exports.SaleScreen = SaleScreen;
