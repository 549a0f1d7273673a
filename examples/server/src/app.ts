import { Singleton, asyncComponent } from "quillon";
import type { Config } from "./config.js";
import { DatabaseModule } from "./database/database-module.js";
import { HealthModule } from "./health/health-module.js";
import type { HttpServer } from "./http/http-server.js";
import { RequestScope } from "./http/request-scope.js";
import { NotesModule } from "./notes/notes-module.js";
import { SystemModule } from "./system-module.js";

export interface App extends AsyncDisposable {
  /** Unscoped, so the caller owns it and disposes it. */
  server(): HttpServer;
}

export const App = asyncComponent<App, [config: Config]>({
  scope: Singleton,
  modules: [SystemModule, DatabaseModule, HealthModule, NotesModule],
  subcomponents: [RequestScope],
});
