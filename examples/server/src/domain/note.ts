export interface Author {
  readonly name: string;
}

export interface Note {
  readonly id: number;
  readonly text: string;
  readonly expires: Date;
}

export interface NoteStore {
  add(author: Author, text: string, expires: Date): Promise<Note>;
  liveAt(author: Author, time: Date): Promise<Note[]>;
}
