import { PGlite } from "@electric-sql/pglite";
import { Disposes, Module, Provides, Singleton } from "quillon";
import type { Config } from "../config.js";

@Module
export class DatabaseModule {
  // App.create() awaits this, so everything else asks for a plain PGlite.
  @Provides
  @Singleton
  static async open(config: Config): Promise<PGlite> {
    const database = await PGlite.create({ dataDir: config.dataDir });
    console.info("database open");
    return database;
  }

  @Disposes
  static async close(database: PGlite): Promise<void> {
    await database.close();
    console.info("database closed");
  }
}
