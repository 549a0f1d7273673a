import type { AnyNode, Expression, Program, Super } from "acorn";
import type { MagicString } from "../../vendor/magic-string.js";
import { descendants, isJest } from "./syntax.js";

type Statement = Program["body"][number];

const hoistedMethods = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];
const compilerHelper = /^(__(createBinding|setModuleDefault|importStar|importDefault)|tslib_1)$/;

/** Moves each `jest.mock` to the top of its block, ahead of the `require` calls that imports have become. */
export function hoistMocks(output: MagicString, program: Program): void {
  for (const node of descendants(program)) {
    if (node.type !== "Program" && node.type !== "BlockStatement") continue;
    const statements: Statement[] = node.body.filter((statement) => !("directive" in statement));
    if (!statements.some(isMock)) continue;
    // A factory runs when its module is first required, and may read constants that stand below the imports.
    const hoisted = [
      ...statements.filter(isPreamble),
      ...statements.filter(isPlainConstant),
      ...statements.filter(isMock),
    ];
    const firstUnmoved = statements.find((statement) => !hoisted.includes(statement));
    if (!firstUnmoved) continue;
    for (const { start, end } of hoisted.filter(
      (statement) => statement.start > firstUnmoved.start,
    )) {
      output.appendLeft(end, "\n").move(start, end, firstUnmoved.start);
    }
  }
}

function isMock(statement: Statement): boolean {
  return statement.type === "ExpressionStatement" && isMockChain(statement.expression);
}

function isMockChain(call: Expression | Super): boolean {
  if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return false;
  const { object, property } = call.callee;
  return (
    property.type === "Identifier" &&
    hoistedMethods.includes(property.name) &&
    (isJest(object) || isMockChain(object))
  );
}

/** The `require` of `@jest/globals`, or one of the compiler's helpers, which may wrap it. */
function isPreamble(statement: Statement): boolean {
  if (statement.type !== "VariableDeclaration") return false;
  const [{ id, init }] = statement.declarations;
  if (id.type === "Identifier" && compilerHelper.test(id.name)) return true;
  return (
    init?.type === "CallExpression" &&
    [...descendants(init)].some((node) => node.type === "Literal" && node.value === "@jest/globals")
  );
}

function isPlainConstant(statement: Statement): boolean {
  return (
    statement.type === "VariableDeclaration" &&
    statement.kind === "const" &&
    statement.declarations.every(({ init }) => isPlain(init))
  );
}

/** Whether an expression can be evaluated early with no difference. */
function isPlain(node: AnyNode | null | undefined): boolean {
  if (!node) return false;
  if (node.type === "TemplateLiteral") return node.expressions.length === 0;
  if (node.type === "UnaryExpression") return isPlain(node.argument);
  if (node.type === "ArrayExpression") return node.elements.every(isPlain);
  if (node.type === "ObjectExpression") {
    return node.properties.every(
      (member) => member.type === "Property" && !member.computed && isPlain(member.value),
    );
  }
  return ["Literal", "ArrowFunctionExpression", "FunctionExpression"].includes(node.type);
}
