"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.TimeModule = exports.Audited = exports.Ledger = exports.log = exports.PerVisit = void 0;
exports.PerVisit = Object.assign(() => { }, { of: scoped => ({ scoped }) });
exports.log = [];
class Ledger {
    entries = [];
    [Symbol.dispose]() {
        exports.log.push("ledger closed");
    }
}
exports.Ledger = Ledger;
class Audited {
    ledger;
    audit(entry) {
        return this.ledger.entries.push(entry);
    }
}
exports.Audited = Audited;
class TimeModule {
    static clock() {
        return { now: () => 1 };
    }
    static zone() {
        return "UTC";
    }
}
exports.TimeModule = TimeModule;
