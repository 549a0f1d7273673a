import { Inject, Singleton } from "quillon";

/** What has happened on the page. The shell shows it, so that you can watch scopes begin and end. */
@Inject
@Singleton
export class Activity extends EventTarget {
  readonly lines: string[] = [];

  record(line: string): void {
    this.lines.push(line);
    this.dispatchEvent(new Event("change"));
  }
}
