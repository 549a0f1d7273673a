Object.defineProperty(exports, Symbol.toStringTag, { value: "Module" });
const require_rolldown_runtime = require("./rolldown-runtime-0adef0f9.js");
let _acme_base = require("@acme/base");
let quillon_runtime = require("quillon/runtime");
quillon_runtime = require_rolldown_runtime.__toESM(quillon_runtime);
// src/jobs.ts
var Sweep = class {
	name = "sweep";
};
var Socket = class {
	[Symbol.dispose]() {
		_acme_base.log.push("socket closed");
	}
};
var SocketModule = class {
	static own() {
		return [new Socket()];
	}
	/** Its source does not show that the elements are new. */
	static spare() {
		return new Array(2).fill(new Socket());
	}
};
/** An application that installs this loses the element, and is told so. */
var InferredModule = class {
	static sweep() {
		return new Sweep();
	}
};
// src/storage.ts
var Options$1 = class {
	label = "store";
};
const defaults = { folder: "/data" };
function readSettings() {
	return defaults;
}
var Disk = class {
	name = "disk";
	folder;
	size;
	options;
	constructor({ settings, size = 8 }) {
		this.folder = settings.folder;
		this.size = size;
	}
	label() {
		return this.options.label;
	}
};
const asJob = (store) => store;
function makeShelf(item) {
	return { item };
}
function seal(disk) {
	_acme_base.log.push(`${disk.folder} sealed`);
}
const Storage = {};
// src/mail.ts
var Options = class {
	label = "mail";
};
async function connect(options) {
	return { send: (text) => `${options.label}: ${text}` };
}
const openMail = connect;
function sendLater(delay = 4, { times = 2 }) {
	return new Date(delay * times);
}
const Mail = {};
// src/desk.ts
function $once(component, name, make) {
	const outer = component.$making;
	for (let step = outer; step; step = step.outer) if (step.name === name) throw new Error(name + " needs itself");
	component.$making = {
		name,
		outer
	};
	try {
		return make(component);
	} finally {
		component.$making = outer;
	}
}
const PerCall = /* @__PURE__ */ Object.assign(() => {}, { of: (scoped) => ({ scoped }) });
var Line = class extends Socket {};
const Call = {};
const $loadDesk_Report = /* @__PURE__ */ quillon_runtime.lazyPromise(async () => (await Promise.resolve().then(() => require("./desk-e193a8e7.js"))).wire());
var DeskComponent = class DeskComponent {
	static create() {
		return new DeskComponent();
	}
	constructor() {
		this._disk = void 0;
		this._own = void 0;
		this._spare = void 0;
		this._mailerRun = void 0;
		this._mailer = void 0;
		this._options = void 0;
		this.$making = void 0;
		this.$lifetime = new quillon_runtime.ComponentLifetime("Desk", this, false);
	}
	call() {
		return new Desk_Call(this);
	}
	store() {
		return this.$disk();
	}
	jobs() {
		return [new Sweep(), this.$disk()];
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
			const disk = new Disk({ settings: readSettings() });
			disk.options = new Options$1();
			return self.$lifetime.own(disk, (disk2) => seal(disk2));
		});
	}
	$startMailer() {
		return this._mailerRun ??= $once(this, "Mailer", (self) => {
			const run = self.$makeMailer();
			run.catch(() => {
				self._mailerRun = void 0;
			});
			return run;
		});
	}
	async $makeMailer() {
		this.$lifetime.check();
		this._mailer = quillon_runtime.adopt(this.$lifetime, await connect(this.$options()));
		return [this._mailer];
	}
	async $startNewReport() {
		return [new (await ($loadDesk_Report()))(this)];
	}
	$own() {
		return this._own ??= $once(this, "Socket", (self) => {
			self.$lifetime.check();
			return quillon_runtime.ownAll(self.$lifetime, SocketModule.own());
		});
	}
	$spare() {
		return (this._spare ??= $once(this, "Socket from SocketModule.spare", (self) => {
			self.$lifetime.check();
			return { value: quillon_runtime.adoptAll(self.$lifetime, SocketModule.spare()) };
		})).value;
	}
	$options() {
		return this._options ??= $once(this, "Options", (self) => {
			self.$lifetime.check();
			return self.$lifetime.own(new Options());
		});
	}
	[Symbol.dispose]() {
		this.$lifetime.dispose();
	}
	$forget() {
		this._disk = void 0;
		this._own = void 0;
		this._spare = void 0;
		this._mailerRun = void 0;
		this._mailer = void 0;
		this._options = void 0;
	}
	$holds(object) {
		return object === this || quillon_runtime.find(this.$lifetime, object) !== void 0;
	}
	$quillonHolders() {
		return [this._spare];
	}
};
var Desk_Call = class {
	constructor(parent) {
		this.$parent = parent;
		this._line = void 0;
		this._lineBusy = void 0;
		this.$disposed = false;
		this.$lifetime = void 0;
		this.$older = void 0;
		this.$newer = void 0;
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
		if (errors.length) quillon_runtime.rethrow(errors);
	}
	$close(errors) {
		if (this.$disposed) return;
		if (this.$lifetime || !this._line) {
			this.$toLifetime().$close(errors);
			return;
		}
		this.$disposed = true;
		quillon_runtime.release(errors, "Call", this._line);
		this.$forget();
	}
	$toLifetime() {
		if (this.$lifetime) return this.$lifetime;
		const lifetime = new quillon_runtime.ComponentLifetime("Call", this, false);
		lifetime.own(this._line);
		return this.$lifetime = lifetime;
	}
	$keep(object) {
		this.$lifetime?.own(object);
		return object;
	}
	$forget() {
		this._line = void 0;
		this.$disposed = true;
		this.$parent.$lifetime.unlink(this);
	}
	$quillonHolders() {
		return [this.$parent];
	}
};
const Desk = DeskComponent;
function silentMailer() {
	return { send: () => "" };
}
const $loadQuietDesk_Report = /* @__PURE__ */ quillon_runtime.lazyPromise(async () => (await Promise.resolve().then(() => require("./desk-12c48067.js"))).wire());
var QuietDeskComponent = class QuietDeskComponent {
	static create() {
		return new QuietDeskComponent();
	}
	constructor() {
		this._disk = void 0;
		this._own = void 0;
		this._spare = void 0;
		this.$making = void 0;
		this.$lifetime = new quillon_runtime.ComponentLifetime("QuietDesk", this, false);
	}
	call() {
		return new QuietDesk_Call(this);
	}
	store() {
		return this.$disk();
	}
	jobs() {
		return [new Sweep(), this.$disk()];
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
			const disk = new Disk({ settings: readSettings() });
			disk.options = new Options$1();
			return self.$lifetime.own(disk, (disk2) => seal(disk2));
		});
	}
	async $startNewReport() {
		return [new (await ($loadQuietDesk_Report()))(this)];
	}
	$own() {
		return this._own ??= $once(this, "Socket", (self) => {
			self.$lifetime.check();
			return quillon_runtime.ownAll(self.$lifetime, SocketModule.own());
		});
	}
	$spare() {
		return (this._spare ??= $once(this, "Socket from SocketModule.spare", (self) => {
			self.$lifetime.check();
			return { value: quillon_runtime.adoptAll(self.$lifetime, SocketModule.spare()) };
		})).value;
	}
	[Symbol.dispose]() {
		this.$lifetime.dispose();
	}
	$forget() {
		this._disk = void 0;
		this._own = void 0;
		this._spare = void 0;
	}
	$holds(object) {
		return object === this || quillon_runtime.find(this.$lifetime, object) !== void 0;
	}
	$quillonHolders() {
		return [this._spare];
	}
};
var QuietDesk_Call = class {
	constructor(parent) {
		this.$parent = parent;
		this._line = void 0;
		this._lineBusy = void 0;
		this.$disposed = false;
		this.$lifetime = void 0;
		this.$older = void 0;
		this.$newer = void 0;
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
		if (errors.length) quillon_runtime.rethrow(errors);
	}
	$close(errors) {
		if (this.$disposed) return;
		if (this.$lifetime || !this._line) {
			this.$toLifetime().$close(errors);
			return;
		}
		this.$disposed = true;
		quillon_runtime.release(errors, "Call", this._line);
		this.$forget();
	}
	$toLifetime() {
		if (this.$lifetime) return this.$lifetime;
		const lifetime = new quillon_runtime.ComponentLifetime("Call", this, false);
		lifetime.own(this._line);
		return this.$lifetime = lifetime;
	}
	$keep(object) {
		this.$lifetime?.own(object);
		return object;
	}
	$forget() {
		this._line = void 0;
		this.$disposed = true;
		this.$parent.$lifetime.unlink(this);
	}
	$quillonHolders() {
		return [this.$parent];
	}
};
const QuietDesk = QuietDeskComponent;
const Drawer = class DrawerComponent {
	static create() {
		return new DrawerComponent();
	}
	constructor() {
		this._disk = void 0;
		this.$making = void 0;
		this.$lifetime = new quillon_runtime.ComponentLifetime("Drawer", this, false);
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
			const disk = new Disk({ settings: readSettings() });
			disk.options = new Options$1();
			return self.$lifetime.own(disk, (disk2) => seal(disk2));
		});
	}
	[Symbol.dispose]() {
		this.$lifetime.dispose();
	}
	$forget() {
		this._disk = void 0;
	}
};
var Lamp = class {
	store;
	on$Lamp$0$own() {}
	off$Lamp$0$own() {}
	#prepared = quillon_runtime.prepareHost(this, "Lamp$0");
	$hostClass() {
		return "Lamp$0";
	}
	$hostComponent() {
		return (() => Drawer.create())(this);
	}
	$hostUnset() {}
	on(...args) {
		if (this.$hostClass() !== "Lamp$0" || this.$hostReady !== "Lamp$0") return this.on$Lamp$0$own(...args);
		if (!this.$hostInjection) quillon_runtime.injectHost(this, true);
		return this.on$Lamp$0$own(...args);
	}
	off(...args) {
		if (this.$hostClass() !== "Lamp$0" || this.$hostReady !== "Lamp$0") return this.off$Lamp$0$own(...args);
		return quillon_runtime.disposeHostAtOnce(this, () => this.off$Lamp$0$own(...args));
	}
};
exports.Call = Call;
exports.Desk = Desk;
exports.Disk = Disk;
exports.Drawer = Drawer;
exports.InferredModule = InferredModule;
exports.Lamp = Lamp;
exports.Line = Line;
exports.Mail = Mail;
exports.MailOptions = Options;
exports.PerCall = PerCall;
exports.QuietDesk = QuietDesk;
exports.Socket = Socket;
exports.SocketModule = SocketModule;
exports.Storage = Storage;
exports.StoreOptions = Options$1;
exports.Sweep = Sweep;
exports.asJob = asJob;
exports.connect = connect;
exports.makeShelf = makeShelf;
exports.openMail = openMail;
exports.readSettings = readSettings;
exports.seal = seal;
exports.sendLater = sendLater;
exports.silentMailer = silentMailer;
