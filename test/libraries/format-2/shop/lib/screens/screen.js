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
    constructor(host, key) {
        this.host = host;
        this.key = key;
    }
    get callSuper() {
        return (...given) => given.length ? this.host.press$Screen$1$0(...given) : this.host.press$Screen$1$0(this.key);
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
    #prepared = $quillon.prepareHost(this, "Screen$1");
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
        return $quillon.disposeHostAtOnce(this, () => this.close$Screen$1$0());
    }
    press$Screen$1$0(key) {
        return super.press(key);
    }
    press(key) {
        const listener = this.shouter;
        if (!listener)
            return this.press$Screen$1$0(key);
        return listener.shout(key, new PressCaller(this, key));
    }
}
exports.Screen = Screen;
class SaleScreen extends Screen {
    formatter;
    #prepared2 = $quillon.prepareHost(this, "SaleScreen$2");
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
        return $quillon.disposeHostAtOnce(this, () => super.close());
    }
}
exports.SaleScreen = SaleScreen;
