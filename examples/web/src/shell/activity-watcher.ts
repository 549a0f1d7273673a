import { Inject } from "quillon";
import { OnConnected, OnDisconnected } from "quillon/elements";
import type { Activity } from "../activity.js";

/** Reports changes of the activity, for as long as its host is in the document. */
@Inject
export class ActivityWatcher {
  constructor(
    private readonly activity: Activity,
    private readonly onChange: () => void,
  ) {}

  @OnConnected
  start(): void {
    this.activity.addEventListener("change", this.onChange);
  }

  @OnDisconnected
  stop(): void {
    this.activity.removeEventListener("change", this.onChange);
  }
}
