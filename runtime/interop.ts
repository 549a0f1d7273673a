/** What a namespace import makes of a CommonJS module: unless it was an ES module, its default is the whole. */
export function withDefault(required: { __esModule?: boolean }): object {
  if (required.__esModule) return required;
  return Object.create(required, { default: { value: required } }) as object;
}

/** For generated TypeScript, where `undefined` means "left out" and the type does not say so. */
export function allowUndefined<T>(value: T): Exclude<T, undefined> {
  return value as Exclude<T, undefined>;
}
