export interface Outbox {
  send(to: string, subject: string): void;
}
