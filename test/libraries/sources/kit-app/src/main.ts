import assert from "node:assert/strict";
import { log } from "@acme/base";
import { Bench, type Meter } from "@acme/generated";
import * as kit from "@acme/kit";
import type { Report } from "@acme/kit/reports";
import { Singleton, bind, component, intoSet, type Class } from "quillon";

interface Own extends Disposable {
  store(): kit.Store;
  archive(): kit.Archive;
  disk(): kit.Disk;
  settings(): kit.Settings;
  shelf(): ReturnType<typeof kit.makeShelf<kit.Store>>;
  jobs(): kit.Job[];
  byName(): Map<string, kit.Job>;
  byClass(): Map<Class, kit.Archive>;
  mailer(): Promise<kit.Mailer>;
  mailers(): Promise<kit.Mailer[]>;
  mailOptions(): kit.MailOptions;
  storeOptions(): kit.StoreOptions;
  due(): Date;
  meter(): Meter;
  report(): Promise<Report>;
}
const Own = component<Own>({
  scope: Singleton,
  modules: [kit.Storage, kit.Mail],
  provides: [kit.sendLater, intoSet<kit.Mailer>(kit.openMail)],
});

const fakeMailer = (): kit.Mailer => ({ send: () => "fake" });
const Faked = component<kit.Desk>({ basedOn: kit.Desk, without: [kit.Mail], overrides: [bind<kit.Mailer>(fakeMailer)] });
const StillQuiet = component<kit.Desk>({ basedOn: kit.QuietDesk });

async function checkOwnComponent(): Promise<void> {
  const own = Own.create();
  assert.equal(own.store(), own.archive());
  assert.deepEqual([own.store().folder, own.store().size, own.disk().label()], ["/data", 8, "store"]);
  assert.equal(own.settings().folder, "/data");
  assert.equal(own.shelf().item, own.store());
  assert.deepEqual(own.jobs().map(({ name }) => name), ["sweep", "disk"]);
  assert.equal(own.byName().get("sweep")?.name, "sweep");
  assert.equal(own.byClass().get(kit.Disk), own.store());
  assert.equal((await own.mailer()).send("hello"), "mail: hello");
  assert.equal((await own.mailers())[0], await own.mailer());
  assert.equal(own.mailOptions(), own.mailOptions());
  assert.notEqual(own.storeOptions(), own.storeOptions());
  assert.equal(own.due().getTime(), 8);
  assert.equal(own.meter(), own.meter());
  const report = await own.report();
  assert.equal(report.chart(), report.chart());
  assert.equal(report.chart().store, own.store());
  own[Symbol.dispose]();
  assert.deepEqual(log.splice(0), ["/data sealed"]);
}

async function checkLibraryComponents(): Promise<void> {
  const desk = kit.Desk.create();
  assert.equal(desk.jobs().length, 2);
  assert.equal(desk.sockets().length, 3);
  const call = desk.call();
  call.line();
  call[Symbol.dispose]();
  assert.deepEqual(log.splice(0), ["socket closed"]);
  assert.equal((await desk.report()).chart().gauge.level, 5);
  desk[Symbol.dispose]();
  assert.deepEqual(log.splice(0), ["socket closed", "socket closed", "/data sealed"]);

  assert.equal((await Faked.create().mailer()).send("hello"), "fake");
  assert.equal((await StillQuiet.create().mailer()).send("hello"), "");

  const lamp = new kit.Lamp();
  lamp.on();
  assert.equal(lamp.store.name, "disk");
  lamp.off();
  assert.deepEqual(log.splice(0), ["/data sealed"]);

  const bench = Bench.create();
  assert.equal(bench.meter(), bench.meter());
  assert.equal(bench.meter().wheel().teeth, 12);
}

async function main(): Promise<void> {
  await checkOwnComponent();
  await checkLibraryComponents();
  console.log("ok");
}

void main();
