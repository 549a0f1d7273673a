"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Outbox = void 0;
class Outbox {
    sent = 0;
    send(text) {
        return `${text} ${++this.sent}`;
    }
}
exports.Outbox = Outbox;
class Newsletter {
    name = "newsletter";
}
exports.default = Newsletter;
