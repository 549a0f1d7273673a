import assert from "node:assert/strict";
import { test } from "node:test";
import { Resources } from "@/server/resources";
import { TestApp } from "./test-app";

const appAt = (hour: number) => TestApp.create(Resources.create(), { hour: () => hour });

test("the greeting follows the time of day", () => {
  assert.equal(appAt(9).request("Ada").welcome().text, "Good morning, Ada");
  assert.equal(appAt(15).request("Ada").welcome().text, "Hello, Ada");
});

test("a request counts as one visit", () => {
  const app = appAt(9);
  const first = app.request("Ada");
  first.welcome();
  assert.equal(first.visit().number, 1);
  assert.equal(app.request("Ada").visit().number, 2);
  assert.equal(app.request("Grace").visit().number, 1);
});
