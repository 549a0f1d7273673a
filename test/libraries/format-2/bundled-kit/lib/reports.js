Object.defineProperty(exports, Symbol.toStringTag, { value: "Module" });
const require_rolldown_runtime = require("./rolldown-runtime-0adef0f9.js");
let vendor_gauge_js = require("vendor/gauge.js");
vendor_gauge_js = require_rolldown_runtime.__toESM(vendor_gauge_js);
// src/reports.ts
const PerReport = /* @__PURE__ */ Object.assign(() => {}, { of: (scoped) => ({ scoped }) });
var Chart = class {
	store;
	gauge;
	constructor(store, gauge) {
		this.store = store;
		this.gauge = gauge;
	}
};
const Report = {};
exports.Chart = Chart;
Object.defineProperty(exports, "Gauge", {
	enumerable: true,
	get: function() {
		return vendor_gauge_js.default;
	}
});
exports.PerReport = PerReport;
exports.Report = Report;
