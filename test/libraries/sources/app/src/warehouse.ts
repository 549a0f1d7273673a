import assert from "node:assert/strict";
import { Office, Van, Warehouse, log } from "@acme/shop";

export async function checkWarehouse(): Promise<void> {
  const office = Office.create();
  const warehouse = await Warehouse.create({ ledger: office.ledger });
  assert.equal(warehouse.books(), office.ledger);

  const van = new Van(warehouse);
  await van.load();
  assert.equal(await van.driver.route(), await van.driver.promised);
  assert.equal(van.driver.forecast().count, 6);
  await van.park();
  assert.equal(van.driver, undefined);

  await warehouse[Symbol.asyncDispose]();
  assert.deepEqual(log.splice(0), ["forecast not ready", "loaded", "load checked", "parked"]);
  office[Symbol.dispose]();
  assert.deepEqual(log.splice(0), ["ledger closed"]);
}
