/** Adds statements to the end of a declaration file, in its own line endings. The comment that names its source map has to stay last. */
export function appendStatements(declarations: string, statements: string): string {
  const end =
    /^\/\/# sourceMappingURL=.*\s*(?![^])/m.exec(declarations)?.index ?? declarations.length;
  const lines = `${statements.trimEnd()}\n`.replace(
    /\r?\n/g,
    declarations.slice(0, end).endsWith("\r\n") ? "\r\n" : "\n",
  );
  return declarations.slice(0, end) + lines + declarations.slice(end);
}
