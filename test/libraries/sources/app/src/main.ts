import { checkComponents } from "./components.js";
import { checkHooks } from "./hooks.js";
import { checkWarehouse } from "./warehouse.js";
import { checkWiring } from "./wiring.js";

async function main(): Promise<void> {
  await checkWiring();
  await checkComponents();
  checkHooks();
  await checkWarehouse();
  console.log("ok");
}

void main();
