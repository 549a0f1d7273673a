/** Why the decorators of a library's class are unknown. */
export interface LibraryLoss {
  readonly name: "invalid-library" | "inaccessible-class";
  /** False where all that is known is that its package depends on Quillon and has no metadata. */
  readonly isCertain: boolean;
  readonly headline: string;
  readonly fix: string;
}
