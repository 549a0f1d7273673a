import type ts from "typescript";
import { type ClassNode, locateWhole, type Node, offsetsOf, type SourceFile } from "../compiler/syntax.js";
import { ApiUses } from "./api-uses.js";
import { importBindings } from "../compiler/module-syntax.js";
import type { Reader } from "./reader.js";
import { belongsToQuillon, decoratorText } from "./value.js";

/** What one source file has of Quillon. */
export interface FileScan {
  readonly file: SourceFile;
  readonly decorators: readonly ts.Decorator[];
  /** The classes that have those decorators, on themselves or on a member. */
  readonly markedClasses: readonly ClassNode[];
  /** Classes that extend another, which may be a host. */
  readonly subclasses: readonly ClassNode[];
  readonly components: readonly ts.VariableDeclaration[];
  /** Its calls of `scope`. */
  readonly scopes: readonly ts.CallExpression[];
}

/** Finds every use of Quillon in the project, and reports those that mean nothing. */
export function scanProject(reader: Reader): FileScan[] {
  const { compiler, syntax, sources } = reader;
  const found = sources.map((file) => {
    const offsets = [...offsetsOf(file.text, "@"), ...offsetsOf(file.text, "extends")].sort((a, b) => a - b);
    const nodes = syntax.nodesAt(file, offsets);
    return {
      file,
      imports: importBindings(syntax, file).filter((binding) => !binding.typeOnly),
      decorators: nodes.filter((node) => syntax.is(node, "Decorator")),
      subclasses: nodes.flatMap((node) =>
        syntax.is(node, "HeritageClause") && node.token === syntax.kinds.ExtendsKeyword && syntax.isClass(node.parent) ? [node.parent] : [],
      ),
    };
  });
  compiler.prefetch?.(
    found.flatMap(({ imports, decorators }) => [
      ...imports.map(({ name }) => name),
      ...decorators.flatMap((decorator) => namesAround(reader, decorator)),
    ]),
  );

  return found.map(({ file, imports, subclasses, decorators: all }) => {
    const decorators = all.filter((decorator) => belongsToQuillon(reader.values.of(decorator.expression)));
    const markedClasses = [...new Set(decorators.flatMap((decorator) => classOf(reader, decorator) ?? []))];
    return { file, decorators, markedClasses, subclasses, ...new ApiUses(reader, file).check(imports, decorators) };
  });
}

function classOf({ syntax, values, report }: Reader, decorator: ts.Decorator): ClassNode | undefined {
  const target = decorator.parent;
  if (syntax.isClass(target)) return target;
  if (syntax.isClass(target.parent)) return target.parent;
  report({
    name: "invalid-declaration",
    location: locateWhole(decorator),
    headline: `${decoratorText(values.of(decorator.expression))} has no meaning on a parameter.`,
    fix: "Remove it. @Inject on the class or method injects every parameter by its type.",
  });
  return undefined;
}

/** The names that reading a decorator and its target will look up. */
function namesAround({ syntax }: Reader, { expression, parent }: ts.Decorator): Node[] {
  const holder = syntax.isClass(parent) ? parent.members.find((member) => syntax.is(member, "Constructor")) : parent;
  const { parameters = [], type } = (holder ?? {}) as Partial<ts.MethodDeclaration>;
  const typeNames = [type, ...[...parameters].map((parameter) => parameter.type)].map((node) =>
    syntax.is(node, "TypeReference") ? node.typeName : undefined,
  );
  return [syntax.is(expression, "CallExpression") ? expression.expression : expression, ...typeNames].filter((node) =>
    syntax.is(node, "Identifier"),
  );
}
