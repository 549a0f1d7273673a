/** The members of `ModuleKind`, which both compilers have. */
type ModuleKinds = Readonly<Record<"CommonJS" | "Node16" | "NodeNext", number>>;

interface CompiledFile {
  readonly fileName: string;
  /** The format that Node would take the file for. */
  readonly impliedNodeFormat?: number;
}

/** Whether the compiler is sure to turn a file's imports into calls of `require`. */
export function emitsCommonJs(
  { CommonJS, Node16, NodeNext }: ModuleKinds,
  { module }: { readonly module?: number },
  file: CompiledFile,
): boolean {
  if (module === CommonJS) return !/\.m[jt]s$/.test(file.fileName);
  const followsNode = module !== undefined && module >= Node16 && module <= NodeNext;
  return followsNode && file.impliedNodeFormat === CommonJS;
}
