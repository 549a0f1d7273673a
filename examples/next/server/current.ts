import { cookies } from "next/headers";
import { after } from "next/server";
import { cache } from "react";
import { App, type RequestScope } from "./app";
import { Resources } from "./resources";

// `next dev` runs this file again after an edit. Resources stays, and App is made from the new code.
const kept = globalThis as { resources?: Resources };
kept.resources ??= Resources.create();
const app = App.create(kept.resources);

/** The scope of the request that is being rendered. It is disposed once the response is sent. */
export const currentRequest = cache(async (): Promise<RequestScope> => {
  // A real site would verify a session here. This one believes a cookie.
  const name = (await cookies()).get("name")?.value ?? "stranger";
  const request = app.request(name);
  after(() => request[Symbol.dispose]());
  return request;
});
