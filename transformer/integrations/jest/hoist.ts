import { type AnyNode, type Expression, parse, type Program, type Super } from "acorn";
import type { MagicString } from "magic-string";

type Statement = Program["body"][number];

const hoistedMethods = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];
const methodCall = new RegExp(`\\bjest\\s*\\.\\s*(${hoistedMethods.join("|")})\\b`);

export const mayMock = (code: string): boolean => methodCall.test(code);

export function parseScript(code: string, format: "module" | "commonjs"): Program {
  return parse(code, {
    ecmaVersion: "latest",
    sourceType: format === "module" ? "module" : "script",
    allowReturnOutsideFunction: true,
  });
}

/** Moves each `jest.mock` to the top of its block, ahead of the `require` calls that imports have become. */
export function hoistMocks(output: MagicString, program: Program): void {
  for (const node of descendants(program)) {
    if (node.type !== "Program" && node.type !== "BlockStatement") continue;
    const statements: Statement[] = node.body.filter((statement) => !("directive" in statement));
    if (!statements.some(isMock)) continue;
    // A factory runs when its module is first required, and may read constants that stand below the imports.
    const first = [
      ...statements.filter(isPreamble),
      ...statements.filter(isPlainConstant),
      ...statements.filter(isMock),
    ];
    const rest = statements.find((statement) => !first.includes(statement));
    if (!rest) continue;
    for (const { start, end } of first.filter((statement) => statement.start > rest.start)) {
      output.appendLeft(end, "\n").move(start, end, rest.start);
    }
  }
}

export function* descendants(root: AnyNode): Generator<AnyNode> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of Object.values(node).flat()) {
      if (typeof child?.type === "string") pending.push(child);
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

/** The global, or the import from `@jest/globals`, which is a property once compiled. */
export function isJest(node: AnyNode): boolean {
  const name = node.type === "MemberExpression" ? node.property : node;
  return name.type === "Identifier" && name.name === "jest";
}

/** The `require` of `@jest/globals`, or one of the compiler's helpers, which may wrap it. */
function isPreamble(statement: Statement): boolean {
  if (statement.type !== "VariableDeclaration") return false;
  const [{ id, init }] = statement.declarations;
  if (
    id.type === "Identifier" &&
    /^(__(createBinding|setModuleDefault|importStar|importDefault)|tslib_1)$/.test(id.name)
  ) {
    return true;
  }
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
  switch (node?.type) {
    case "Literal":
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return true;
    case "TemplateLiteral":
      return node.expressions.length === 0;
    case "UnaryExpression":
      return isPlain(node.argument);
    case "ArrayExpression":
      return node.elements.every(isPlain);
    case "ObjectExpression":
      return node.properties.every(
        (member) => member.type === "Property" && !member.computed && isPlain(member.value),
      );
    default:
      return false;
  }
}
