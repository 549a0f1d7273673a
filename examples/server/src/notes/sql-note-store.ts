import type { PGlite } from "@electric-sql/pglite";
import { Inject, Singleton } from "quillon";
import type { Author, Note, NoteStore } from "../domain/note.js";

@Inject
@Singleton
export class SqlNoteStore implements NoteStore {
  constructor(private readonly database: PGlite) {}

  // An asynchronous @Inject method is awaited before anything gets the object.
  @Inject
  async migrate(): Promise<void> {
    await this.database.exec(`create table if not exists notes (
      id serial primary key,
      author text not null,
      text text not null,
      expires timestamptz not null
    )`);
  }

  async add(author: Author, text: string, expires: Date): Promise<Note> {
    const sql = "insert into notes (author, text, expires) values ($1, $2, $3) returning id, text, expires";
    const { rows } = await this.database.query<Note>(sql, [author.name, text, expires]);
    return rows[0];
  }

  async liveAt(author: Author, time: Date): Promise<Note[]> {
    const sql = "select id, text, expires from notes where author = $1 and expires > $2 order by id";
    const { rows } = await this.database.query<Note>(sql, [author.name, time]);
    return rows;
  }
}
