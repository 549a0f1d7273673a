"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Lamp = exports.Drawer = exports.QuietDesk = exports.Desk = void 0;
exports.silentMailer = silentMailer;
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
const $loadDesk_Report = /* @__PURE__ */ $quillon.lazyPromise(async () => {
    const $gauge = $quillon.withDefault(require("vendor/gauge.js"));
    const $reports = require("./reports.js");
    function $once2(component, name, make) {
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
    class Desk_Report {
        constructor(parent) {
            this.$parent = parent;
            this._chart = undefined;
            this.$making = undefined;
        }
        chart() {
            return this._chart ??= $once2(this, "Chart", self => new $reports.Chart(self.$parent.$disk(), new $gauge.default()));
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
        this._mailerRun = undefined;
        this._mailer = undefined;
        this._options = undefined;
        this.$making = undefined;
        this.$lifetime = new $quillon.Lifetime("Desk", this, false);
    }
    store() {
        return this.$disk();
    }
    jobs() {
        return [new $jobs.Sweep(), this.$disk()];
    }
    sockets() {
        return [...Array.from(this.$own())];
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
        this._mailer = this.$lifetime.adopt(await $mail.connect(this.$options()));
        return [this._mailer];
    }
    async $startNewReport() {
        const reportClass = await $loadDesk_Report();
        return [new reportClass(this)];
    }
    $own() {
        return (this._own ??= $once(this, "Socket", (self) => {
            self.$lifetime.check();
            return { value: self.$lifetime.adoptAll($jobs.SocketModule.own()) };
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
        this._mailerRun = undefined;
        this._mailer = undefined;
        this._options = undefined;
    }
    $holds(object) {
        return object === this || this.$lifetime.has(object);
    }
    $quillonHolders() {
        return [this._own];
    }
}
exports.Desk = DeskComponent;
function silentMailer() {
    return { send: () => "" };
}
const $loadQuietDesk_Report = /* @__PURE__ */ $quillon.lazyPromise(async () => {
    const $gauge2 = $quillon.withDefault(require("vendor/gauge.js"));
    const $reports2 = require("./reports.js");
    function $once3(component, name, make) {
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
    class QuietDesk_Report {
        constructor(parent) {
            this.$parent = parent;
            this._chart = undefined;
            this.$making = undefined;
        }
        chart() {
            return this._chart ??= $once3(this, "Chart", self => new $reports2.Chart(self.$parent.$disk(), new $gauge2.default()));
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
        this.$making = undefined;
        this.$lifetime = new $quillon.Lifetime("QuietDesk", this, false);
    }
    store() {
        return this.$disk();
    }
    jobs() {
        return [new $jobs.Sweep(), this.$disk()];
    }
    sockets() {
        return [...Array.from(this.$own())];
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
        return (this._own ??= $once(this, "Socket", (self) => {
            self.$lifetime.check();
            return { value: self.$lifetime.adoptAll($jobs.SocketModule.own()) };
        })).value;
    }
    [Symbol.dispose]() {
        this.$lifetime.dispose();
    }
    $forget() {
        this._disk = undefined;
        this._own = undefined;
    }
    $holds(object) {
        return object === this || this.$lifetime.has(object);
    }
    $quillonHolders() {
        return [this._own];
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
        this.$lifetime = new $quillon.Lifetime("Drawer", this, false);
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
