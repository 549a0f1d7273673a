import type { Span } from "./location.js";

/**
 * One change to a source file. Every span is exactly one syntax node's, from its first token to its end, so an edit
 * applies to the tree as well as to the text. Generated code is plain JavaScript.
 */
export type Edit =
  /** Removes a decorator, an import declaration, or one binding of an import: specifier, default name or `* as name`. */
  | { readonly kind: "erase"; readonly node: Span }
  /** Replaces a call with an expression. */
  | { readonly kind: "replace"; readonly call: Span; readonly code: string }
  /**
   * Adds statements, imports among them, before a top-level statement. Several before one statement keep their order.
   * Code that reads the same in every module format has a `standIn`: one line, found nowhere else, that uses the same imports.
   */
  | {
      readonly kind: "insert";
      readonly before: Span;
      readonly code: string;
      readonly standIn?: string;
    }
  /** Gives a method, or one of its overloads, another name. */
  | { readonly kind: "rename"; readonly name: Span; readonly to: string }
  /** Adds members at the end of a class. */
  | {
      readonly kind: "append";
      readonly toClass: Span;
      readonly code: string;
      readonly moved?: MovedExpression;
    };

/** A user's expression, from inside an erased decorator, that takes the place of an identifier in generated code. */
export interface MovedExpression {
  /** Occurs exactly once in the code, in parentheses. */
  readonly placeholder: string;
  readonly expression: Span;
}

/** Whether a file gets a component's or a host's code, which depends on other files. */
export function holdsWiring(edits: readonly Edit[]): boolean {
  return edits.some(
    (edit) => edit.kind === "append" || (edit.kind === "insert" && /^class /m.test(edit.code)),
  );
}
