import { LitElement, css, html } from "lit";
import { controls } from "./controls.js";

/** A box with a Close button, as a UI kit might supply. It knows nothing of Quillon. */
export abstract class Panel extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
        margin-block: 1rem;
        padding: 1rem;
        border: 1px solid #c9ced6;
        border-radius: 8px;
      }
    `,
  ];

  /** Asks whoever shows the panel to remove it. */
  close(): void {
    this.dispatchEvent(new Event("close"));
  }

  protected abstract renderContent(): unknown;

  protected override render() {
    return html`${this.renderContent()} <button @click=${this.close}>Close</button>`;
  }
}
