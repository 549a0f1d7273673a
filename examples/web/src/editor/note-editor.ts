import { html } from "lit";
import { customElement, property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { Host, Inject, Listener } from "quillon";
import { Panel } from "../ui/panel.js";
import type { UserScope } from "../user/user-scope.js";
import type { CloseGuard } from "./close-guard.js";
import type { Draft } from "./draft.js";

@customElement("note-editor")
@Host<NoteEditor>({ component: (self) => self.user.editor(), injectOn: "connectedCallback", disposeOn: "disconnectedCallback" })
export class NoteEditor extends Panel {
  @property({ attribute: false }) user!: UserScope;

  @Inject private draft!: Draft;
  @Inject @Listener private guard!: CloseGuard;

  protected override renderContent() {
    return html`
      <textarea aria-label="Note" placeholder="Write a note" .value=${live(this.draft.text)} @input=${this.edit}></textarea>
      <button class="primary" ?disabled=${!this.draft.unsaved} @click=${this.save}>Save</button>
    `;
  }

  private edit(event: InputEvent): void {
    this.draft.text = (event.target as HTMLTextAreaElement).value;
    this.requestUpdate();
  }

  private save(): void {
    this.draft.save();
    this.close();
  }
}
