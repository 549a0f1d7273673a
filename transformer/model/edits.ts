import type { Span } from "./location.js";

/**
 * One change to a source file. Every span is exactly one syntax node's, from its first token to its
 * end, so an edit applies to the tree as well as to the text. Generated code is plain JavaScript,
 * and never starts in a way that would continue code before it that has no semicolon.
 */
export type Edit =
  /** Removes a decorator, an import declaration, or one binding of an import: specifier, default name or `* as name`. */
  | { readonly kind: "erase"; readonly node: Span }
  /** Replaces a call with an expression. */
  | { readonly kind: "replace"; readonly call: Span; readonly code: string }
  /** Adds statements before a statement of a file, a block or a `case`. Several before one statement keep their order. */
  | {
      readonly kind: "insert";
      readonly before: Span;
      readonly code: string;
      /** For code that imports: the same with `require`, where that needs none of the compiler's helpers. */
      readonly commonJs?: string;
      /** For code that reads the same in every module format: one line, found nowhere else, that uses the same imports. */
      readonly standIn?: string;
      /** The code is an import or an export. */
      readonly makesModule?: boolean;
      /** The code is the classes of a component. */
      readonly isWiring?: boolean;
      /** The code holds the wiring of a lazy subcomponent. This is the same as a module of its own. */
      readonly chunk?: ChunkModule;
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

/** For a tool that can serve a module which has no source file. */
export interface ChunkModule {
  /** An identifier that tells it from the other chunks of its file. */
  readonly name: string;
  /** An ES module, whose imports resolve as those of the edited file do. */
  readonly code: string;
  /** What is inserted in place of the edit's `code`: the text before and after the chunk's specifier. */
  readonly loader: readonly [before: string, after: string];
  /** The edit's `code` for a file that runs as an ES module, though the compiler takes it for CommonJS. */
  readonly inEsModule: string;
}

/** A user's expression, from inside an erased decorator, that becomes part of generated code. */
export interface MovedExpression {
  readonly expression: Span;
  /** Where it goes in the code: between a pair of parentheses. */
  readonly offset: number;
}

/** The node that an edit changes, or adds code to. */
export function targetOf(edit: Edit): Span {
  switch (edit.kind) {
    case "erase":
      return edit.node;
    case "replace":
      return edit.call;
    case "insert":
      return edit.before;
    case "rename":
      return edit.name;
    case "append":
      return edit.toClass;
  }
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Whether a file gets a component's or a host's code, which depends on other files. */
export function holdsWiring(edits: readonly Edit[]): boolean {
  return edits.some((edit) => edit.kind === "append" || (edit.kind === "insert" && edit.isWiring));
}
