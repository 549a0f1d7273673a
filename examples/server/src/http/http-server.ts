import Fastify, { type FastifyRequest } from "fastify";
import { Inject } from "quillon";
import type { Config } from "../config.js";
import type { Log } from "../domain/log.js";
import type { RequestScope } from "./request-scope.js";
import type { Route } from "./route.js";

@Inject
export class HttpServer implements AsyncDisposable {
  private readonly fastify = Fastify({ logger: { level: "error" } });
  private closing = false;

  constructor(
    routes: readonly Route[],
    openScope: (request: FastifyRequest) => RequestScope,
    private readonly config: Config,
    private readonly log: Log,
  ) {
    for (const route of routes) {
      this.fastify.route({
        method: route.method,
        url: route.url,
        schema: route.schema,
        async handler(request, reply) {
          using scope = openScope(request);
          return await route.handle(scope, request, reply);
        },
      });
    }
    // A connection that is kept alive after its last reply would hold up the shutdown.
    this.fastify.addHook("onSend", async (_request, reply) => {
      if (this.closing) reply.header("connection", "close");
    });
  }

  /** Resolves to the server's address. */
  async listen(): Promise<string> {
    const address = await this.fastify.listen({ host: "127.0.0.1", port: this.config.port });
    this.log.info(`listening on ${address}`);
    return address;
  }

  /** Takes no more requests, and waits for those that have begun. */
  async [Symbol.asyncDispose](): Promise<void> {
    this.closing = true;
    this.log.info("server closing");
    await this.fastify.close();
    this.log.info("server closed");
  }
}
