import type ts from "typescript";
import { locate, locateWhole } from "../../compiler/locations.js";
import type { Node } from "../../compiler/syntax.js";
import type { Declaration } from "../../model/keys/key.js";
import type { ForeignMember } from "../../model/source-facts.js";
import type { Reader } from "../reader.js";
import { belongsToQuillon } from "../value.js";

/** `inject`, `multiInject`, `lazyInject`, `injectAll`, `InjectRepository`, `Autowired` and their like. */
const injectingName = /^(?:(?:lazy|multi|lazyMulti)?[iI]nject(?:[A-Z]\w*)?|[aA]utowired)$/;

/** The instance members of a class that only another container would fill. */
export function foreignMembers(reader: Reader, declaration: Declaration): ForeignMember[] {
  const { declarations, syntax, values } = reader;
  const node = declarations.nodeOf(declaration);
  if (!syntax.isClass(node) || node.getSourceFile().isDeclarationFile) return [];

  return [...node.members].flatMap((member): ForeignMember[] => {
    const name = syntax.nameOf(member);
    if (name === undefined || syntax.has(member, "Static")) return [];
    const own = syntax.decorators(member).map(({ expression }) => expression);
    const parameters = [...((member as Partial<ts.MethodDeclaration>).parameters ?? [])];
    const onParameters = parameters.flatMap((one) => syntax.decorators(one));
    const marks = [...own, ...onParameters.map(({ expression }) => expression)];
    // A member with both containers' marks is part of a move from one to the other.
    if (marks.some((mark) => belongsToQuillon(values.of(mark)))) return [];

    const location = locate(member);
    const mark = marks.find((one) => isInjecting(reader, calleeOf(reader, one)));
    if (mark) {
      const { type } = member as Partial<ts.PropertyDeclaration>;
      const isField = syntax.is(member, "PropertyDeclaration") && type !== undefined;
      const replaceable = isField && !name.startsWith("#") ? locateWhole(mark) : undefined;
      return [{ name, location, mark: `@${calleeOf(reader, mark).getText()}`, replaceable }];
    }
    const call = injectingCall(reader, member);
    return call ? [{ name, location, mark: `${call.getText()}()` }] : [];
  });
}

function calleeOf({ syntax }: Reader, expression: Node): Node {
  return syntax.is(expression, "CallExpression") ? expression.expression : expression;
}

/** It goes by the name here or by the declared one, since one of two `Inject`s has to be renamed. */
function isInjecting({ compiler, syntax }: Reader, callee: Node): boolean {
  const name = syntax.is(callee, "PropertyAccessExpression") ? callee.name : callee;
  if (!syntax.is(name, "Identifier")) return false;
  const declared = compiler.declarationsAt(name).map((one) => syntax.nameOf(one) ?? "");
  return [name.text, ...declared].some((text) => injectingName.test(text));
}

/** The `inject` of `store = inject(Store)`, which works only while its own container constructs. */
function injectingCall({ compiler, syntax }: Reader, member: Node): Node | undefined {
  const call = syntax.is(member, "PropertyDeclaration") ? member.initializer : undefined;
  if (!syntax.is(call, "CallExpression") || !syntax.is(call.expression, "Identifier")) {
    return undefined;
  }
  if (call.expression.text !== "inject") return undefined;
  const declared = compiler.declarationsAt(call.expression);
  const isImported = declared.some((one) => one.getSourceFile().isDeclarationFile);
  return isImported ? call.expression : undefined;
}
