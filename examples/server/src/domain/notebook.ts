import type { AuditTrail } from "./audit-trail.js";
import type { Clock } from "./clock.js";
import type { Author, Note, NoteStore } from "./note.js";

/** One author's notes, each of which expires. */
export class Notebook {
  constructor(
    private readonly author: Author,
    private readonly store: NoteStore,
    private readonly clock: Clock,
    private readonly trail: AuditTrail,
  ) {}

  async write(text: string, minutes: number): Promise<Note> {
    const expires = new Date(this.clock.now().getTime() + minutes * 60_000);
    const note = await this.store.add(this.author, text, expires);
    this.trail.record(`wrote note ${note.id}`);
    return note;
  }

  async read(): Promise<Note[]> {
    const notes = await this.store.liveAt(this.author, this.clock.now());
    for (const note of notes) this.trail.record(`read note ${note.id}`);
    return notes;
  }
}
