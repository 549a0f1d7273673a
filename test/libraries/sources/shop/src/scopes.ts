import { PerVisit } from "@acme/base";
import { Singleton, scope, type Scope } from "quillon";

export const PerOrder: Scope = scope();
export const PerCustomer: Scope = PerVisit;
export const Shared: Scope = Singleton;
