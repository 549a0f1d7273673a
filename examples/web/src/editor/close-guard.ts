import { Inject, On, type SuperCaller } from "quillon";
import type { Draft } from "./draft.js";

export type Confirm = (question: string) => boolean;

@Inject
export class CloseGuard {
  constructor(
    private readonly draft: Draft,
    private readonly confirm: Confirm,
  ) {}

  // Taking a SuperCaller leaves it to this hook whether the panel's own close() runs.
  @On("close")
  askFirst(panel: SuperCaller): void {
    if (!this.draft.unsaved || this.confirm("Discard this note?")) panel.callSuper();
  }
}
