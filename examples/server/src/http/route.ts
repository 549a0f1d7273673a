import type { FastifyReply, FastifyRequest, FastifySchema, HTTPMethods } from "fastify";
import type { RequestScope } from "./request-scope.js";

/** A feature module contributes these with `@IntoSet`. */
export interface Route {
  readonly method: HTTPMethods;
  readonly url: string;
  readonly schema?: FastifySchema;
  handle(scope: RequestScope, request: FastifyRequest, reply: FastifyReply): Promise<unknown>;
}
