const require_rolldown_runtime = require("./rolldown-runtime-0adef0f9.js");
let vendor_gauge_js = require("vendor/gauge.js");
const require_reports = require("./reports.js");
vendor_gauge_js = require_rolldown_runtime.__toESM(vendor_gauge_js);
// src/desk.ts?quillon-lazy=Desk_Report
function wire() {
	class Desk_Report {
		constructor(parent) {
			this.$parent = parent;
			this._chart = void 0;
			this._chartBusy = void 0;
		}
		chart() {
			if (this._chart) return this._chart;
			if (this._chartBusy) throw new Error("Chart needs itself");
			this._chartBusy = true;
			try {
				return this._chart = new require_reports.Chart(this.$parent.$disk(), new vendor_gauge_js.default());
			} finally {
				this._chartBusy = false;
			}
		}
		$quillonHolders() {
			return [this.$parent];
		}
	}
	return Desk_Report;
}
exports.wire = wire;
