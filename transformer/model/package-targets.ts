/** The paths in fields of package.json, such as `exports`. */
export function targetsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(targetsIn) : [];
}
