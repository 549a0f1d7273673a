/** Before ES2019 these two end a line even inside a string literal, and TypeScript still counts them as line ends. */
export function escapeLineSeparators(text: string): string {
  return text.replace(
    /[\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  );
}
