import { type Hook, On } from "./hooks.js";

export const OnConnected: Hook<"connectedCallback", "first"> =
  /* @__PURE__ */ On("connectedCallback");

/** Runs before the element's own teardown. */
export const OnDisconnected: Hook<"disconnectedCallback", "last"> = /* @__PURE__ */ On(
  "disconnectedCallback",
  { super: "last" },
);

export const OnAttributeChanged: Hook<"attributeChangedCallback", "first"> = /* @__PURE__ */ On(
  "attributeChangedCallback",
);

export const OnAdopted: Hook<"adoptedCallback", "first"> = /* @__PURE__ */ On("adoptedCallback");
