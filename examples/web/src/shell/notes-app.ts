import { LitElement, css, html } from "lit";
import { customElement, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { Host, Inject, Listener } from "quillon";
import type { Activity } from "../activity.js";
import { app } from "../app.js";
import "../editor/note-editor.js";
import type { StatisticsScreen } from "../statistics/statistics-screen.js";
import { controls } from "../ui/controls.js";
import type { Session } from "../user/session.js";
import type { UserScope } from "../user/user-scope.js";
import type { ActivityWatcher } from "./activity-watcher.js";

@customElement("notes-app")
@Host<NotesApp>({ component: () => app, injectOn: "connectedCallback" })
export class NotesApp extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template-columns: 3fr 2fr;
        gap: 2rem;
        max-width: 52rem;
        margin: 2rem auto;
        font: 1rem/1.5 system-ui, sans-serif;
      }
      aside {
        padding-inline: 1.25rem;
        border-radius: 8px;
        background: #f1f3f7;
      }
    `,
  ];

  @Inject private session!: Session;
  @Inject private activity!: Activity;
  @Listener private watcher?: ActivityWatcher;

  @state() private editors: symbol[] = [];
  @state() private statistics?: StatisticsScreen;

  // A factory: Quillon supplies the Activity, and the element supplies the callback.
  @Inject
  protected watch(makeWatcher: (onChange: () => void) => ActivityWatcher): void {
    // Deferred, because rendering can itself create and dispose scopes.
    this.watcher = makeWatcher(() => queueMicrotask(() => this.requestUpdate()));
  }

  protected override render() {
    const { user } = this.session;
    return html`
      <main>${user ? this.renderNotes(user) : this.renderLogin()}</main>
      <aside>
        <h2>Activity</h2>
        <ol>
          ${this.activity.lines.map((line) => html`<li>${line}</li>`)}
        </ol>
      </aside>
    `;
  }

  private renderLogin() {
    return html`
      <h1>Notes</h1>
      <form @submit=${this.logIn}>
        <label>Name <input name="user" required /></label>
        <button class="primary">Log in</button>
      </form>
    `;
  }

  private renderNotes(user: UserScope) {
    return html`
      <h1>Notes of ${user.name}</h1>
      <button class="primary" @click=${this.openEditor}>New note</button>
      <button @click=${() => this.showStatistics(user)}>Statistics</button>
      <button @click=${this.logOut}>Log out</button>
      ${this.statistics?.render()}
      <ul>
        ${user.notebook.notes.map((note) => html`<li>${note}</li>`)}
      </ul>
      ${repeat(
        this.editors,
        (key) => key,
        (key) => html`<note-editor .user=${user} @close=${() => this.closeEditor(key)}></note-editor>`,
      )}
    `;
  }

  private logIn(event: SubmitEvent): void {
    event.preventDefault();
    this.session.logIn(String(new FormData(event.target as HTMLFormElement).get("user")));
  }

  private logOut(): void {
    this.editors = [];
    this.statistics = undefined;
    this.session.logOut();
  }

  private async showStatistics(user: UserScope): Promise<void> {
    try {
      const scope = await user.statistics();
      // The user may have logged out during the load.
      if (user === this.session.user) this.statistics = scope.screen();
    } catch {
      this.activity.record("Statistics could not be loaded");
    }
  }

  private openEditor(): void {
    this.editors = [...this.editors, Symbol()];
  }

  private closeEditor(key: symbol): void {
    this.editors = this.editors.filter((other) => other !== key);
  }
}
