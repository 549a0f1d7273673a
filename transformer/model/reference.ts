/** How a file can name a class: `path` starts at a module's namespace, or, with no specifier, at a name in scope. */
export interface Reference {
  readonly specifier?: string;
  readonly path: readonly string[];
  readonly isGlobal?: boolean;
}

export interface Inaccessible {
  readonly reason: string;
  readonly fix: string;
}
