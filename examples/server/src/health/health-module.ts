import type { PGlite } from "@electric-sql/pglite";
import { IntoSet, Module, Provides } from "quillon";
import type { Clock } from "../domain/clock.js";
import type { Route } from "../http/route.js";

@Module
export class HealthModule {
  @Provides
  @IntoSet
  static health(database: PGlite, clock: Clock): Route {
    return {
      method: "GET",
      url: "/health",
      async handle() {
        await database.query("select 1");
        return { status: "ok", time: clock.now() };
      },
    };
  }
}
