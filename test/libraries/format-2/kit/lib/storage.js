"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Storage = exports.asJob = exports.Disk = exports.Options = void 0;
exports.readSettings = readSettings;
exports.makeShelf = makeShelf;
exports.seal = seal;
const base_1 = require("@acme/base");
class Options {
    label = "store";
}
exports.Options = Options;
const defaults = { folder: "/data" };
function readSettings() {
    return defaults;
}
class Disk {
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
}
exports.Disk = Disk;
const asJob = (store) => store;
exports.asJob = asJob;
function makeShelf(item) {
    return { item };
}
function seal(disk) {
    base_1.log.push(`${disk.folder} sealed`);
}
exports.Storage = {};
