import { type Hook, On } from "./hooks.js";

/**
 * Hooks a custom element's `connectedCallback`, and runs after the element's own.
 *
 * @example
 * `@OnConnected start(): void { this.timer = setInterval(this.tick, 1000); }`
 */
export const OnConnected: Hook<"connectedCallback", "first"> =
  /* @__PURE__ */ On("connectedCallback");

/**
 * Hooks `disconnectedCallback`, and runs before the element's own teardown.
 *
 * @example
 * `@OnDisconnected stop(): void { clearInterval(this.timer); }`
 */
export const OnDisconnected: Hook<"disconnectedCallback", "last"> = /* @__PURE__ */ On(
  "disconnectedCallback",
  { super: "last" },
);

/**
 * Hooks `attributeChangedCallback`, and runs after the element's own.
 *
 * @example
 * `@OnAttributeChanged note(name: string): void { this.changed.add(name); }`
 */
export const OnAttributeChanged: Hook<"attributeChangedCallback", "first"> = /* @__PURE__ */ On(
  "attributeChangedCallback",
);

/**
 * Hooks `adoptedCallback`, and runs after the element's own.
 *
 * @example
 * `@OnAdopted moved(): void { this.styles.reload(); }`
 */
export const OnAdopted: Hook<"adoptedCallback", "first"> = /* @__PURE__ */ On("adoptedCallback");
