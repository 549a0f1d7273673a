// Quick looks at a file's text. They decide only whether the compiler is worth asking, or speak where it cannot be asked.

const commentLines = /^\s*(\*\s|\/\/).*|\/\*\*.*?\*\/|\/\*\*.*$/gm;
const decorator = /(?<![\w"'`/.@-])@[\p{ID_Start}_$(]/u;
const componentCall = /=\s*([\w$]+\.)?(c|asyncC)omponent\s*[(<]/;
const genericCall = /=[\s(]*[\p{ID_Continue}$.]+\s*</u;
const topLevelGenericCall = /^(\s*export\s+)?const\s[^=]+=[\s(]*[\p{ID_Continue}$.]+\s*</mu;
const quillonImport =
  /\b(?:import|export)\s*(?!\s|type\b)([^;"'()=]*?)\bfrom\s*["']quillon(\/elements)?["']|\brequire\(\s*["']quillon["']/g;
const valueName =
  /\*|(?<!\btype\s+)\b(Inject|scope|Singleton|Reusable|Module|Provides|Disposes|IntoSet|ElementsIntoSet|IntoMap|(c|asyncC|subc)omponent|On|Listener|Host)\b/;

/** Whether a change to some other file could give this one edits. */
export function mayBeEdited(text: string): boolean {
  const code = text.replace(commentLines, "");
  return decorator.test(code) || componentCall.test(code) || genericCall.test(code);
}

/** The offset of the first decorator, or of what could be a component's declaration. */
export function findDeclaration(text: string, typed: boolean): number | undefined {
  const code = blankComments(text);
  const found =
    decorator.exec(code) ??
    componentCall.exec(code) ??
    (typed ? topLevelGenericCall.exec(code) : null);
  return found ? found.index + found[0].search(/\S/) : undefined;
}

/** The offset of the first import that takes more than types from Quillon itself. */
export function findQuillonImport(text: string): number | undefined {
  const imports = text.includes("quillon") ? [...blankComments(text).matchAll(quillonImport)] : [];
  return imports.find(
    ([, names, elements]) => names === undefined || elements || valueName.test(names),
  )?.index;
}

function blankComments(text: string): string {
  return text.replace(commentLines, (comment) => comment.replace(/./g, " "));
}
