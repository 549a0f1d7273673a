import { html } from "lit";
import { Inject } from "quillon";
import type { Notebook } from "../user/notebook.js";
import type { WordCounter } from "./word-counter.js";

/** It is loaded late, and still gets the notebook that the editors write to. */
@Inject
export class StatisticsScreen {
  constructor(
    private readonly notebook: Notebook,
    private readonly words: WordCounter,
  ) {}

  render() {
    const { notes } = this.notebook;
    return html`
      <section aria-label="Statistics">
        <p>Notes saved: ${notes.length}</p>
        <p>Words written: ${this.words.count(notes.join(" "))}</p>
      </section>
    `;
  }
}
