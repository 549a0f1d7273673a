export * from "./desk.js";
export * from "./jobs.js";
export { Mail, Options as MailOptions, connect, openMail, sendLater, type Mailer } from "./mail.js";
export { Disk, Options as StoreOptions, Storage, asJob, makeShelf, readSettings, seal } from "./storage.js";
export type { Archive, Settings, Store } from "./storage.js";
