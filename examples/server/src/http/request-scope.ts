import type { FastifyRequest } from "fastify";
import { Module, Provides, scope, subcomponent } from "quillon";
import { AuditTrail } from "../domain/audit-trail.js";
import type { Author } from "../domain/note.js";
import type { Notebook } from "../domain/notebook.js";

export const PerRequest = scope();

@Module({ classes: [PerRequest.of(AuditTrail)] })
export class RequestModule {
  // A real service would verify a token here. This one believes a header.
  @Provides
  @PerRequest
  static author(request: FastifyRequest): Author {
    const name = request.headers["x-user"];
    if (typeof name === "string" && name !== "") return { name };
    throw Object.assign(new Error("Name yourself in the x-user header"), { statusCode: 401 });
  }
}

/** Lives for one request. A singleton that asked for the Author would fail the build. */
export interface RequestScope extends Disposable {
  notebook(): Notebook;
}

export const RequestScope = subcomponent<RequestScope, [request: FastifyRequest]>({ scope: PerRequest, modules: [RequestModule] });
