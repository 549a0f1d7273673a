// The program that every template runs. Its classes have decorators, and one is imported only as a type.

export const greeting = "hello at noon";
export const greetingAfterEdit = "hello at noon in Oslo";

/** `extension` is how the template's imports end. */
export function graph(folder, extension = "") {
  return {
    [`${folder}/clock.ts`]: `import { Inject, Singleton } from "quillon";

@Inject
@Singleton
export class Clock {
  now(): string {
    return "noon";
  }
}
`,
    [`${folder}/greeter.ts`]: greeter(extension, "", "clock.now()"),
    [`${folder}/services.ts`]: `import { component, Singleton } from "quillon";
import type { Greeter } from "./greeter${extension}";

export interface Services {
  greeter(): Greeter;
}
export const Services = component<Services>({ scope: Singleton });
`,
  };
}

/** Gives a constructor another parameter, so that the old wiring would fail. */
export function edit(folder, extension = "") {
  const place = `
@Inject
export class Place {
  readonly name: string = "Oslo";
}
`;
  const text = greeter(extension, ", place: Place", 'clock.now() + " in " + place.name', place);
  return { [`${folder}/greeter.ts`]: text };
}

function greeter(extension, moreParameters, ending, moreClasses = "") {
  return `import { Inject } from "quillon";
import type { Clock } from "./clock${extension}";
${moreClasses}
@Inject
export class Greeter {
  readonly greeting: string;
  constructor(clock: Clock${moreParameters}) {
    this.greeting = "hello at " + ${ending};
  }
}
`;
}

/** The start of a file that has the wired text in `greeting`. */
export const usingGraph = (specifier) => `import { Services } from "${specifier}";
const { greeting } = Services.create().greeter();
`;
