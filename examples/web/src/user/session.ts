import { Inject, Singleton } from "quillon";
import type { Activity } from "../activity.js";
import type { UserName, UserScope } from "./user-scope.js";

/** Holds the user scope while someone is logged in. */
@Inject
@Singleton
export class Session {
  user: UserScope | undefined;

  constructor(
    private readonly openScope: (name: UserName) => UserScope,
    private readonly activity: Activity,
  ) {}

  logIn(name: string): void {
    this.logOut();
    this.user = this.openScope(name);
    this.activity.record(`${name} logged in`);
  }

  logOut(): void {
    const { user } = this;
    if (!user) return;
    this.user = undefined;
    this.activity.record(`${user.name} logged out`);
    // The scopes of editors that are still open go first.
    user[Symbol.dispose]();
  }
}
