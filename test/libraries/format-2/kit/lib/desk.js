"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Lamp = exports.Drawer = exports.QuietDesk = exports.Desk = exports.Call = exports.Line = exports.PerCall = void 0;
exports.silentMailer = silentMailer;
const jobs_js_1 = require("./jobs.js");
const $quillon = require("quillon/runtime");
const $jobs = require("./jobs.js");
const $storage = require("./storage.js");
const $mail = require("./mail.js");
function $once(component, name, make) {
    const outer = component.$making;
    for (let step = outer; step; step = step.outer) {
        if (step.name === name)
            throw new Error(name + " needs itself");
    }
    component.$making = { name, outer };
    try {
        return make(component);
    }
    finally {
        component.$making = outer;
    }
}
exports.PerCall = /* @__PURE__ */ Object.assign(() => { }, { of: scoped => ({ scoped }) });
class Line extends jobs_js_1.Socket {
}
exports.Line = Line;
exports.Call = {};
const $loadDesk_Report = /* @__PURE__ */ $quillon.lazyPromise(async () => {
    const $gauge = $quillon.withDefault(require("vendor/gauge.js"));
    const $reports = require("./reports.js");
    class Desk_Report {
        constructor(parent) {
            this.$parent = parent;
            this._chart = undefined;
            this._chartBusy = undefined;
        }
        chart() {
            if (this._chart)
                return this._chart;
            if (this._chartBusy)
                throw new Error("Chart needs itself");
            this._chartBusy = true;
            try {
                return this._chart = new $reports.Chart(this.$parent.$disk(), new $gauge.default());
            }
            finally {
                this._chartBusy = false;
            }
        }
        $quillonHolders() {
            return [this.$parent];
        }
    }
    return Desk_Report;
});
class DeskComponent {
    static create() {
        return new DeskComponent();
    }
    constructor() {
        this._disk = undefined;
        this._own = undefined;
        this._spare = undefined;
        this._mailerRun = undefined;
        this._mailer = undefined;
        this._options = undefined;
        this.$making = undefined;
        this.$lifetime = new $quillon.ComponentLifetime("Desk", this, false);
    }
    call() {
        return new Desk_Call(this);
    }
    store() {
        return this.$disk();
    }
    jobs() {
        return [new $jobs.Sweep(), this.$disk()];
    }
    sockets() {
        return [...Array.from(this.$own()), ...Array.from(this.$spare())];
    }
    async mailer() {
        return (await this.$startMailer())[0];
    }
    async report() {
        return (await this.$startNewReport())[0];
    }
    $disk() {
        return this._disk ??= $once(this, "Disk", (self) => {
            self.$lifetime.check();
            const disk = new $storage.Disk({ settings: $storage.readSettings() });
            disk.options = new $storage.Options();
            return self.$lifetime.own(disk, (disk2) => $storage.seal(disk2));
        });
    }
    $startMailer() {
        return this._mailerRun ??= $once(this, "Mailer", (self) => {
            const run = self.$makeMailer();
            run.catch(() => {
                self._mailerRun = undefined;
            });
            return run;
        });
    }
    async $makeMailer() {
        this.$lifetime.check();
        this._mailer = $quillon.adopt(this.$lifetime, await $mail.connect(this.$options()));
        return [this._mailer];
    }
    async $startNewReport() {
        const reportClass = await $loadDesk_Report();
        return [new reportClass(this)];
    }
    $own() {
        return this._own ??= $once(this, "Socket", (self) => {
            self.$lifetime.check();
            return $quillon.ownAll(self.$lifetime, $jobs.SocketModule.own());
        });
    }
    $spare() {
        return (this._spare ??= $once(this, "Socket from SocketModule.spare", (self) => {
            self.$lifetime.check();
            return { value: $quillon.adoptAll(self.$lifetime, $jobs.SocketModule.spare()) };
        })).value;
    }
    $options() {
        return this._options ??= $once(this, "Options", (self) => {
            self.$lifetime.check();
            return self.$lifetime.own(new $mail.Options());
        });
    }
    [Symbol.dispose]() {
        this.$lifetime.dispose();
    }
    $forget() {
        this._disk = undefined;
        this._own = undefined;
        this._spare = undefined;
        this._mailerRun = undefined;
        this._mailer = undefined;
        this._options = undefined;
    }
    $holds(object) {
        return object === this || $quillon.find(this.$lifetime, object) !== undefined;
    }
    $quillonHolders() {
        return [this._spare];
    }
}
class Desk_Call {
    constructor(parent) {
        this.$parent = parent;
        this._line = undefined;
        this._lineBusy = undefined;
        this.$disposed = false;
        this.$lifetime = undefined;
        this.$older = undefined;
        this.$newer = undefined;
        this.$parent.$lifetime.link(this);
    }
    line() {
        if (this._line) return this._line;
        if (this._lineBusy) throw new Error("Line needs itself");
        this._lineBusy = true;
        try {
            if (this.$disposed) throw new Error("Call is disposed");
            return this._line = this.$keep(new Line());
        } finally {
            this._lineBusy = false;
        }
    }
    [Symbol.dispose]() {
        const errors = [];
        this.$close(errors);
        if (errors.length) $quillon.rethrow(errors);
    }
    $close(errors) {
        if (this.$disposed) return;
        if (this.$lifetime || !this._line) {
            this.$toLifetime().$close(errors);
            return;
        }
        this.$disposed = true;
        $quillon.release(errors, "Call", this._line);
        this.$forget();
    }
    $toLifetime() {
        if (this.$lifetime) return this.$lifetime;
        const lifetime = new $quillon.ComponentLifetime("Call", this, false);
        lifetime.own(this._line);
        return this.$lifetime = lifetime;
    }
    $keep(object) {
        this.$lifetime?.own(object);
        return object;
    }
    $forget() {
        this._line = undefined;
        this.$disposed = true;
        this.$parent.$lifetime.unlink(this);
    }
    $quillonHolders() {
        return [this.$parent];
    }
}
exports.Desk = DeskComponent;
function silentMailer() {
    return { send: () => "" };
}
const $loadQuietDesk_Report = /* @__PURE__ */ $quillon.lazyPromise(async () => {
    const $gauge2 = $quillon.withDefault(require("vendor/gauge.js"));
    const $reports2 = require("./reports.js");
    class QuietDesk_Report {
        constructor(parent) {
            this.$parent = parent;
            this._chart = undefined;
            this._chartBusy = undefined;
        }
        chart() {
            if (this._chart)
                return this._chart;
            if (this._chartBusy)
                throw new Error("Chart needs itself");
            this._chartBusy = true;
            try {
                return this._chart = new $reports2.Chart(this.$parent.$disk(), new $gauge2.default());
            }
            finally {
                this._chartBusy = false;
            }
        }
        $quillonHolders() {
            return [this.$parent];
        }
    }
    return QuietDesk_Report;
});
class QuietDeskComponent {
    static create() {
        return new QuietDeskComponent();
    }
    constructor() {
        this._disk = undefined;
        this._own = undefined;
        this._spare = undefined;
        this.$making = undefined;
        this.$lifetime = new $quillon.ComponentLifetime("QuietDesk", this, false);
    }
    call() {
        return new QuietDesk_Call(this);
    }
    store() {
        return this.$disk();
    }
    jobs() {
        return [new $jobs.Sweep(), this.$disk()];
    }
    sockets() {
        return [...Array.from(this.$own()), ...Array.from(this.$spare())];
    }
    async mailer() {
        return silentMailer();
    }
    async report() {
        return (await this.$startNewReport())[0];
    }
    $disk() {
        return this._disk ??= $once(this, "Disk", (self) => {
            self.$lifetime.check();
            const disk = new $storage.Disk({ settings: $storage.readSettings() });
            disk.options = new $storage.Options();
            return self.$lifetime.own(disk, (disk2) => $storage.seal(disk2));
        });
    }
    async $startNewReport() {
        const reportClass = await $loadQuietDesk_Report();
        return [new reportClass(this)];
    }
    $own() {
        return this._own ??= $once(this, "Socket", (self) => {
            self.$lifetime.check();
            return $quillon.ownAll(self.$lifetime, $jobs.SocketModule.own());
        });
    }
    $spare() {
        return (this._spare ??= $once(this, "Socket from SocketModule.spare", (self) => {
            self.$lifetime.check();
            return { value: $quillon.adoptAll(self.$lifetime, $jobs.SocketModule.spare()) };
        })).value;
    }
    [Symbol.dispose]() {
        this.$lifetime.dispose();
    }
    $forget() {
        this._disk = undefined;
        this._own = undefined;
        this._spare = undefined;
    }
    $holds(object) {
        return object === this || $quillon.find(this.$lifetime, object) !== undefined;
    }
    $quillonHolders() {
        return [this._spare];
    }
}
class QuietDesk_Call {
    constructor(parent) {
        this.$parent = parent;
        this._line = undefined;
        this._lineBusy = undefined;
        this.$disposed = false;
        this.$lifetime = undefined;
        this.$older = undefined;
        this.$newer = undefined;
        this.$parent.$lifetime.link(this);
    }
    line() {
        if (this._line) return this._line;
        if (this._lineBusy) throw new Error("Line needs itself");
        this._lineBusy = true;
        try {
            if (this.$disposed) throw new Error("Call is disposed");
            return this._line = this.$keep(new Line());
        } finally {
            this._lineBusy = false;
        }
    }
    [Symbol.dispose]() {
        const errors = [];
        this.$close(errors);
        if (errors.length) $quillon.rethrow(errors);
    }
    $close(errors) {
        if (this.$disposed) return;
        if (this.$lifetime || !this._line) {
            this.$toLifetime().$close(errors);
            return;
        }
        this.$disposed = true;
        $quillon.release(errors, "Call", this._line);
        this.$forget();
    }
    $toLifetime() {
        if (this.$lifetime) return this.$lifetime;
        const lifetime = new $quillon.ComponentLifetime("Call", this, false);
        lifetime.own(this._line);
        return this.$lifetime = lifetime;
    }
    $keep(object) {
        this.$lifetime?.own(object);
        return object;
    }
    $forget() {
        this._line = undefined;
        this.$disposed = true;
        this.$parent.$lifetime.unlink(this);
    }
    $quillonHolders() {
        return [this.$parent];
    }
}
exports.QuietDesk = QuietDeskComponent;
class DrawerComponent {
    static create() {
        return new DrawerComponent();
    }
    constructor() {
        this._disk = undefined;
        this.$making = undefined;
        this.$lifetime = new $quillon.ComponentLifetime("Drawer", this, false);
    }
    inject(target) {
        this.$injectLamp(target);
    }
    $injectLamp(target) {
        target.store = this.$disk();
    }
    $disk() {
        return this._disk ??= $once(this, "Disk", (self) => {
            self.$lifetime.check();
            const disk = new $storage.Disk({ settings: $storage.readSettings() });
            disk.options = new $storage.Options();
            return self.$lifetime.own(disk, (disk2) => $storage.seal(disk2));
        });
    }
    [Symbol.dispose]() {
        this.$lifetime.dispose();
    }
    $forget() {
        this._disk = undefined;
    }
}
exports.Drawer = DrawerComponent;
class Lamp {
    store;
    on$Lamp$0$own() { }
    off$Lamp$0$own() { }
    #prepared = $quillon.prepareHost(this, "Lamp$0");
    $hostClass() {
        return "Lamp$0";
    }
    $hostComponent() {
        return (() => exports.Drawer.create())(this);
    }
    $hostUnset() { }
    on(...args) {
        if (this.$hostClass() !== "Lamp$0" || this.$hostReady !== "Lamp$0")
            return this.on$Lamp$0$own(...args);
        if (!this.$hostInjection)
            $quillon.injectHost(this, true);
        return this.on$Lamp$0$own(...args);
    }
    off(...args) {
        if (this.$hostClass() !== "Lamp$0" || this.$hostReady !== "Lamp$0")
            return this.off$Lamp$0$own(...args);
        return $quillon.disposeHostAtOnce(this, () => this.off$Lamp$0$own(...args));
    }
}
exports.Lamp = Lamp;
