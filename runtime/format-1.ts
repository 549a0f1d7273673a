import { adopt } from "./adoption.js";
import { ComponentLifetime, track } from "./lifetime.js";
import type { Disposer } from "./release.js";

/** The lifetime that the components of format-1 libraries make. */
export class Lifetime extends ComponentLifetime {
  adopt<T>(object: T, disposer?: Disposer<NonNullable<T>>): T {
    return adopt(this, object, disposer);
  }

  track<T>(run: Promise<T>): Promise<T> {
    return track(this, run);
  }
}
