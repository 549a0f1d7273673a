import { component, subcomponent, type DependsOn } from "quillon";
import { ClockModule } from "./clock";
import type { Resources } from "./resources";
import { PerRequest, type Visit, type VisitorName } from "./visit";
import type { Welcome } from "./welcome";
import { AppWiring } from "./app.wiring";

export interface RequestScope extends Disposable {
  visit(): Visit;
  welcome(): Welcome;
}

export const RequestScope = subcomponent<RequestScope, [name: VisitorName]>({ scope: PerRequest });

export interface App {
  request(name: VisitorName): RequestScope;
}

export const App = component<App, [resources: DependsOn<Resources>]>({ modules: [ClockModule] }, AppWiring);
