import { Inject } from "quillon";
import type { Activity } from "../activity.js";
import type { Notebook } from "../user/notebook.js";
import { PerEditor } from "./editor-scope.js";

/** An editor and its listeners share one. Other editors have their own. */
@Inject
@PerEditor
export class Draft implements Disposable {
  text = "";

  constructor(
    private readonly notebook: Notebook,
    private readonly activity: Activity,
  ) {
    activity.record("Draft created");
  }

  get unsaved(): boolean {
    return this.text.trim() !== "";
  }

  save(): void {
    this.notebook.add(this.text);
    this.text = "";
  }

  [Symbol.dispose](): void {
    this.activity.record("Draft disposed");
  }
}
