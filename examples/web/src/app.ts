import { Module, Provides, Singleton, component } from "quillon";
import type { Confirm } from "./editor/close-guard.js";
import type { NotesApp } from "./shell/notes-app.js";
import { UserScope } from "./user/user-scope.js";

@Module
export class BrowserModule {
  @Provides
  static confirm(): Confirm {
    return (question) => window.confirm(question);
  }
}

/** Lives as long as the page. */
export interface App {
  inject(shell: NotesApp): void;
}

export const App = component<App>({ scope: Singleton, modules: [BrowserModule], subcomponents: [UserScope] });

export const app = App.create();
