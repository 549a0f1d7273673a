import { Inject, type Named, component, scope } from "quillon";

export const events: string[] = [];
const PerScreen = scope();
let count = 0;

@Inject
@PerScreen
export class Presenter {
  readonly number = ++count;
  isDisposed = false;

  constructor(readonly title: Named<"title", string>) {
    events.push(`make ${this.number}`);
  }

  show(): string {
    if (this.isDisposed) throw new Error(`Presenter ${this.number} was used after its disposal`);
    return this.title;
  }

  [Symbol.dispose](): void {
    this.isDisposed = true;
    events.push(`dispose ${this.number}`);
  }
}

export interface Screen extends Disposable {
  presenter(): Presenter;
}
export const Screen = component<Screen, [title: Named<"title", string>]>({ scope: PerScreen });

/** The numbers of the presenters that were made and not disposed. */
export function live(): number[] {
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  return numbers.filter((number) => !events.includes(`dispose ${number}`));
}
