/** The largest that each may be. */
export const limits = {
  typeArgumentDepth: 32,
  subcomponentDepth: 32,
  bindings: 200_000,
  chainLength: 2_500,
} as const;
