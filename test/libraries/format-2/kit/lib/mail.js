"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Mail = exports.openMail = exports.Options = void 0;
exports.connect = connect;
exports.sendLater = sendLater;
// storage.ts has a class of this name and shape too, with no scope.
class Options {
    label = "mail";
}
exports.Options = Options;
async function connect(options) {
    return { send: (text) => `${options.label}: ${text}` };
}
exports.openMail = connect;
function sendLater(delay = 4, { times = 2 }) {
    return new Date(delay * times);
}
const Connection = {};
exports.Mail = {};
