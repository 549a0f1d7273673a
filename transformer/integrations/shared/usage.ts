// Quick looks at the text of a user's file. They decide whether it is worth loading a program, and
// they judge files that the compiler cannot read, such as `.vue` files.

const commentLines = /^\s*(\*\s|\/\/).*|\/\*\*.*?\*\/|\/\*\*.*$/gm;
const decorator = /(?<![\w"'`/.@-])@[\p{ID_Start}_$(]/u;
/** `= component(` or `= di.asyncComponent<` */
const componentCall = /=\s*([\w$]+\.)?(c|asyncC)omponent\s*[(<]/;
/** `= anything<`, since `component` may be imported under another name. */
const genericCall = /=[\s(]*[\p{ID_Continue}$.]+\s*</u;
const topLevelGenericCall = /^(\s*export\s+)?const\s[^=]+=[\s(]*[\p{ID_Continue}$.]+\s*</mu;
/** Captures the imported names, and `/elements`. Both are absent for a `require`. */
const quillonImport =
  /\b(?:import|export)\s*(?!\s|type\b)([^;"'()=]*?)\bfrom\s*["']quillon(\/elements)?["']|\brequire\(\s*["']quillon["']/g;
/** `*`, or a name of the API that has no `type` before it. */
const valueName =
  /\*|(?<!\btype\s+)\b(Inject|scope|Singleton|Reusable|Module|Provides|Disposes|IntoSet|ElementsIntoSet|IntoMap|(c|asyncC|subc)omponent|On|Listener|Host)\b/;

/** Whether a change to some other file could give this one edits. */
export function mayBeEdited(text: string): boolean {
  const code = text.replace(commentLines, "");
  return decorator.test(code) || componentCall.test(code) || genericCall.test(code);
}

/** The offset of the first decorator, or of what could be a component's declaration. */
export function findDeclaration(
  text: string,
  language: "typescript" | "javascript",
): number | undefined {
  const code = blankComments(text);
  let found = decorator.exec(code) ?? componentCall.exec(code);
  if (language === "typescript") found ??= topLevelGenericCall.exec(code);
  if (!found) return undefined;
  return found.index + found[0].search(/\S/);
}

/** The offset of the first import that takes more than types from Quillon itself. */
export function findQuillonImport(text: string): number | undefined {
  if (!text.includes("quillon")) return undefined;
  for (const found of blankComments(text).matchAll(quillonImport)) {
    const [, names, elements] = found;
    if (names === undefined || elements || valueName.test(names)) return found.index;
  }
  return undefined;
}

/** Keeps every offset as it is. */
function blankComments(text: string): string {
  return text.replace(commentLines, (comment) => comment.replace(/./g, " "));
}
