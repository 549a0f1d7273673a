// Finds the commands in a package script, with their positions. It knows quotes and operators, and no more.

export interface Word {
  /** Without quotes. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface ShellCommand {
  /** The operator before it, such as `&&`. The first command has none. */
  readonly operator: string | undefined;
  /** Where it starts, with any `NAME=value` before it. */
  readonly start: number;
  /** From the program on. */
  readonly words: readonly Word[];
}

// In `2>&1`, the ampersand is part of the word.
const operatorOrWord =
  /(&&|\|\||[;&|()\n])|(?:"(?:\\.|[^"\\])*"|'[^']*'|\$\([^)]*\)|\\.|[<>]&|[^\s;&|()])+/g;

export const isAssignment = (text: string): boolean => /^\w+=/.test(text);

export function parseScript(script: string): ShellCommand[] {
  const commands: { operator: string | undefined; start: number; words: Word[] }[] = [];
  let operator: string | undefined;
  let current: Word[] | undefined;
  for (const match of script.matchAll(operatorOrWord)) {
    const [written, isOperator] = match;
    const start = match.index;
    if (isOperator) {
      operator = written;
      current = undefined;
      continue;
    }
    if (!current) {
      current = [];
      commands.push({ operator, start, words: current });
    }
    if (current.length === 0 && isAssignment(written)) continue;
    const text = written.replace(/"((?:\\.|[^"\\])*)"|'([^']*)'/g, "$1$2");
    current.push({ text, start, end: start + written.length });
  }
  return commands.filter(({ words }) => words.length > 0);
}
