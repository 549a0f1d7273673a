import type { Discount, Sender } from "../catalog.js";
export declare class Outbox implements Sender {
    private sent;
    send(text: string): string;
}
export default class Newsletter implements Discount {
    readonly name: string;
}
