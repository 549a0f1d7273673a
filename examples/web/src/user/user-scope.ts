import { type Named, scope, subcomponent } from "quillon";
import type { EditorScope } from "../editor/editor-scope.js";
import type { StatisticsScope } from "../statistics/statistics-scope.js";
import type { Notebook } from "./notebook.js";

export const PerUser = scope();

export type UserName = Named<"user", string>;

/** Lives from login to logout. */
export interface UserScope extends Disposable {
  readonly name: UserName;
  readonly notebook: Notebook;
  editor(): EditorScope;
  statistics(): Promise<StatisticsScope>;
}

export const UserScope = subcomponent<UserScope, [name: UserName]>({ scope: PerUser });
