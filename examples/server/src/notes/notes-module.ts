import { IntoSet, Module, Provides } from "quillon";
import { Notebook } from "../domain/notebook.js";
import type { Route } from "../http/route.js";
import { SqlNoteStore } from "./sql-note-store.js";

const newNote = {
  type: "object",
  required: ["text"],
  properties: {
    text: { type: "string", minLength: 1 },
    minutes: { type: "integer", minimum: 1, maximum: 525_600, default: 60 },
  },
};

// Listing Notebook makes it injectable, so the domain need not import Quillon.
@Module({ classes: [Notebook, SqlNoteStore] })
export class NotesModule {
  @Provides
  @IntoSet
  static read(): Route {
    return { method: "GET", url: "/notes", handle: (scope) => scope.notebook().read() };
  }

  @Provides
  @IntoSet
  static write(): Route {
    return {
      method: "POST",
      url: "/notes",
      schema: { body: newNote },
      handle(scope, request, reply) {
        const { text, minutes } = request.body as { text: string; minutes: number };
        reply.code(201);
        return scope.notebook().write(text, minutes);
      },
    };
  }
}
