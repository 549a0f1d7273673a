/* eslint-disable @typescript-eslint/no-require-imports -- only one compiler's driver is loaded */
import type { Driver, DriverSettings } from "./driver.js";
import type { BuildSettings } from "./settings.js";

export function createDriver(
  configFile: string,
  { typescript, overrides, watch = false }: BuildSettings,
  use: Omit<DriverSettings, "overrides" | "watch">,
): Driver {
  const settings = { overrides, watch, ...use };
  if (typescript.kind === "classic") {
    const { ClassicDriver }: typeof import("./classic-driver.js") = require("./classic-driver.js");
    return new ClassicDriver(configFile, typescript, settings);
  }
  const { NativeDriver }: typeof import("./native-driver.js") = require("./native-driver.js");
  return new NativeDriver(configFile, typescript, settings);
}
