const mapComment = /^\/\/# sourceMappingURL=.*\s*(?![^])/m;

/**
 * Adds statements to the end of a declaration file, in its own line endings. The comment that names
 * its source map has to stay last.
 */
export function appendStatements(declarations: string, statements: string): string {
  const end = mapComment.exec(declarations)?.index ?? declarations.length;
  const before = declarations.slice(0, end);
  const lineEnd = before.endsWith("\r\n") ? "\r\n" : "\n";
  const lines = `${statements.trimEnd()}\n`.replace(/\r?\n/g, lineEnd);
  return before + lines + declarations.slice(end);
}
