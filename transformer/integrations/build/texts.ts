/** The text of each of a program's files, where it was read through the project's disk. */
export type Texts = ReadonlyMap<string, string | undefined>;

/** The files whose text differs. Nothing, if the two do not have the same files. */
export function editedBetween(before: Texts, after: Texts): string[] | undefined {
  const files = [...after.keys()];
  const haveSameFiles = before.size === after.size && files.every((file) => before.has(file));
  return haveSameFiles ? files.filter((file) => before.get(file) !== after.get(file)) : undefined;
}
