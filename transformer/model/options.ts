/** What the tsconfig plugin entry may set. */
export interface PluginOptions {
  readonly allowMultipleScopedDependencies: boolean;
  /** Names of advice that is turned off. */
  readonly mutedAdvice: readonly string[];
}

export const defaultOptions: PluginOptions = {
  allowMultipleScopedDependencies: false,
  mutedAdvice: [],
};
