import type { Report } from "../diagnostics/diagnostic.js";
import type { Repair } from "../diagnostics/repair.js";
import type { Location } from "../model/location.js";
import type { Value } from "./value.js";

/**
 * Reports the faults of one class or component, and remembers whether it has any.
 * The methods return `undefined`, so that a reader can report and give up in one statement.
 */
export class Faults {
  found = false;

  constructor(private readonly sink: Report) {}

  readonly report: Report = (diagnostic) => {
    this.found = true;
    this.sink(diagnostic);
  };

  invalid(location: Location, headline: string, fix: string, ...repairs: Repair[]): undefined {
    this.report({ name: "invalid-declaration", location, headline, fix, repairs });
    return undefined;
  }

  /**
   * Reports a value that is not what its place takes. `expected` completes "... must be".
   * `runtimeAdvice` ends the fix where the value is only known when the program runs.
   */
  unexpected(value: Value, place: string, expected: string, runtimeAdvice?: string): undefined {
    if (value.kind === "invalid") return this.ofValue(value);

    const text = value.node?.getText().replace(/\s+/g, " ") ?? "what is given";
    if (value.kind !== "unknown") {
      return this.invalid(
        value.location,
        `${place} must be ${expected}, and ${text} is not.`,
        `Use ${expected} here.`,
      );
    }

    const reason = value.reason ?? `${text} is only known when the program runs`;
    const fix = `Write ${expected} here, directly or through a const.`;
    this.report({
      name: "invalid-declaration",
      location: value.location,
      headline: `${place} must be known at compile time, and ${reason}.`,
      fix: runtimeAdvice ? `${fix} ${runtimeAdvice}` : fix,
      echoesCompiler: value.unresolved,
    });
    return undefined;
  }

  /** An invalid value with no fault is reported elsewhere, but it still makes its owner faulty. */
  ofValue({ fault, location }: Extract<Value, { kind: "invalid" }>): undefined {
    this.found = true;
    if (fault) this.report({ ...fault, location });
    return undefined;
  }
}
