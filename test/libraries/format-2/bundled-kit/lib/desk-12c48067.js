const require_rolldown_runtime = require("./rolldown-runtime-0adef0f9.js");
let vendor_gauge_js = require("vendor/gauge.js");
const require_reports = require("./reports.js");
vendor_gauge_js = require_rolldown_runtime.__toESM(vendor_gauge_js);
// src/desk.ts?quillon-lazy=QuietDesk_Report
function wire() {
	function $once3(component, name, make) {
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
	class QuietDesk_Report {
		constructor(parent) {
			this.$parent = parent;
			this._chart = void 0;
			this.$making = void 0;
		}
		chart() {
			return this._chart ??= $once3(this, "Chart", (self) => new require_reports.Chart(self.$parent.$disk(), new vendor_gauge_js.default()));
		}
		$quillonHolders() {
			return [this.$parent];
		}
	}
	return QuietDesk_Report;
}
exports.wire = wire;
