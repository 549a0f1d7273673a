import { LitElement, html } from "lit";
import { Host, Inject, Listener, On } from "quillon";
import { ElementScope, type Tracker, events } from "./graph.js";

/** HTMLElement has none of the callbacks, so there is no super to call. */
@Host<PlainHost>({ component: () => ElementScope.create(), injectOn: "connectedCallback", disposeOn: "disconnectedCallback" })
export class PlainHost extends HTMLElement {
  static observedAttributes = ["label"];
  @Inject @Listener tracker!: Tracker;
}

@Host<OwnCallbacksHost>({
  component: () => ElementScope.create(),
  injectOn: ["attributeChangedCallback", "connectedCallback"],
  disposeOn: "disconnectedCallback",
})
export class OwnCallbacksHost extends HTMLElement {
  static observedAttributes = ["label"];
  @Inject @Listener tracker!: Tracker;

  connectedCallback(): void {
    events.push("own connected");
  }

  disconnectedCallback(): void {
    events.push("own disconnected");
  }
}

class Label extends LitElement {
  static override properties = { label: {} };
  declare label: string;

  constructor() {
    super();
    this.addController({ hostConnected: () => events.push("lit connected"), hostDisconnected: () => events.push("lit disconnected") });
  }

  protected override render(): unknown {
    return html`<p>${this.label}</p>`;
  }
}

@Host<LitHost>({ component: () => ElementScope.create(), injectOn: "connectedCallback", disposeOn: "disconnectedCallback" })
export class LitHost extends Label {
  @Inject @Listener tracker!: Tracker;
}

export class SuperDropper {
  @On("connectedCallback", { super: "never" })
  connected(): void {
    events.push("hook connected");
  }
}

/** Shows what a lost super call looks like, so that the other tests are known to notice one. */
export class BrokenLitHost extends Label {
  @Listener dropper = new SuperDropper();
}

customElements.define("plain-host", PlainHost);
customElements.define("own-callbacks-host", OwnCallbacksHost);
customElements.define("lit-host", LitHost);
customElements.define("broken-lit-host", BrokenLitHost);
Object.assign(window, { events });
