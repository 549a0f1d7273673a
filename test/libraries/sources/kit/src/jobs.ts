import { log } from "@acme/base";
import { Module, Provides, ElementsIntoSet, IntoSet, Singleton } from "quillon";

export interface Job {
  readonly name: string;
}
export class Sweep implements Job {
  readonly name = "sweep";
}

export class Socket {
  [Symbol.dispose](): void {
    log.push("socket closed");
  }
}

@Module
export class SocketModule {
  @Provides @Singleton @ElementsIntoSet static own(): Socket[] {
    return [new Socket()];
  }

  /** Its source does not show that the elements are new. */
  @Provides @Singleton @ElementsIntoSet static spare(): Socket[] {
    return new Array<Socket>(2).fill(new Socket());
  }
}

/** An application that installs this loses the element, and is told so. */
@Module
export class InferredModule {
  @Provides @IntoSet static sweep() {
    return new Sweep();
  }
}
