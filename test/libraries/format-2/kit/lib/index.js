"use strict";
var __createBinding = (this && this.__createBinding) || (Object.create ? (function(o, m, k, k2) {
    if (k2 === undefined) k2 = k;
    var desc = Object.getOwnPropertyDescriptor(m, k);
    if (!desc || ("get" in desc ? !m.__esModule : desc.writable || desc.configurable)) {
      desc = { enumerable: true, get: function() { return m[k]; } };
    }
    Object.defineProperty(o, k2, desc);
}) : (function(o, m, k, k2) {
    if (k2 === undefined) k2 = k;
    o[k2] = m[k];
}));
var __exportStar = (this && this.__exportStar) || function(m, exports) {
    for (var p in m) if (p !== "default" && !Object.prototype.hasOwnProperty.call(exports, p)) __createBinding(exports, m, p);
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.seal = exports.readSettings = exports.makeShelf = exports.asJob = exports.Storage = exports.StoreOptions = exports.Disk = exports.sendLater = exports.openMail = exports.connect = exports.MailOptions = exports.Mail = void 0;
__exportStar(require("./desk.js"), exports);
__exportStar(require("./jobs.js"), exports);
var mail_js_1 = require("./mail.js");
Object.defineProperty(exports, "Mail", { enumerable: true, get: function () { return mail_js_1.Mail; } });
Object.defineProperty(exports, "MailOptions", { enumerable: true, get: function () { return mail_js_1.Options; } });
Object.defineProperty(exports, "connect", { enumerable: true, get: function () { return mail_js_1.connect; } });
Object.defineProperty(exports, "openMail", { enumerable: true, get: function () { return mail_js_1.openMail; } });
Object.defineProperty(exports, "sendLater", { enumerable: true, get: function () { return mail_js_1.sendLater; } });
var storage_js_1 = require("./storage.js");
Object.defineProperty(exports, "Disk", { enumerable: true, get: function () { return storage_js_1.Disk; } });
Object.defineProperty(exports, "StoreOptions", { enumerable: true, get: function () { return storage_js_1.Options; } });
Object.defineProperty(exports, "Storage", { enumerable: true, get: function () { return storage_js_1.Storage; } });
Object.defineProperty(exports, "asJob", { enumerable: true, get: function () { return storage_js_1.asJob; } });
Object.defineProperty(exports, "makeShelf", { enumerable: true, get: function () { return storage_js_1.makeShelf; } });
Object.defineProperty(exports, "readSettings", { enumerable: true, get: function () { return storage_js_1.readSettings; } });
Object.defineProperty(exports, "seal", { enumerable: true, get: function () { return storage_js_1.seal; } });
