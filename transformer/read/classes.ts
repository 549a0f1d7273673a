import type ts from "typescript";
import { classSyntaxOf } from "../compiler/class-syntax.js";
import type { ClassNode, Node } from "../compiler/syntax.js";
import { spreadTuple } from "../model/catalog.js";
import type { ClassModel, Request, Signature } from "../model/class.js";
import type { Declaration, DeclaredKey, Key } from "../model/keys/key.js";
import { getOrAdd } from "../model/maps.js";
import { readBuiltInClass } from "./built-in-classes.js";
import { readClassDecorators } from "./class-decorators.js";
import { Faults } from "./faults.js";
import { type ClassMarks, readMarks } from "./marks.js";
import { readMemberDecorators } from "./member-decorators.js";
import { decoratedMixins } from "./mixins.js";
import type { Reader } from "./reader.js";
import { readCallSignature, readDeclaredSignature } from "./signatures.js";

/** Gives nothing while it is being worked out, which only a class that extends itself can see. */
function once<T>(make: () => readonly T[]): () => readonly T[] {
  let made: readonly T[] | undefined;
  return () => {
    if (made) return made;
    made = [];
    made = make();
    return made;
  };
}

const nothing: readonly never[] = [];
const none = (): readonly never[] => nothing;
const noMembers = {
  injected: nothing,
  providers: nothing,
  disposers: nothing,
  hooks: nothing,
  listeners: nothing,
};

function needsNoArguments({ parameters, rest }: Signature): boolean {
  const fixed = rest ? parameters.slice(0, -1) : parameters;
  return fixed.every(({ optional }) => optional);
}

/** The properties of a destructured parameter, which are optional where `stored` has a default. */
function withDefaults(request: Request, stored: Request | undefined): Request[] | undefined {
  const optional = stored?.properties?.()?.filter((property) => property.optional) ?? [];
  return request.properties?.()?.map((property) => ({
    ...property,
    optional: property.optional || optional.some(({ name }) => name === property.name),
  }));
}

/** Reads classes into the model. */
export class Classes {
  private readonly models = new Map<Declaration, ClassModel | undefined>();
  private readonly marks = new Map<Declaration, ClassMarks>();

  constructor(private readonly reader: Reader) {}

  of(declaration: Declaration): ClassModel | undefined {
    return getOrAdd(this.models, declaration, () => {
      const node = this.reader.declarations.nodeOf(declaration);
      if (this.reader.syntax.is(node, "InterfaceDeclaration")) {
        return readBuiltInClass(this.reader, declaration, node);
      }
      return this.reader.syntax.isClass(node) ? this.read(declaration, node) : undefined;
    });
  }

  at(node: ClassNode): ClassModel {
    return this.of(this.reader.declarations.of(node))!;
  }

  marksOf(model: ClassModel): ClassMarks {
    return this.marks.get(model.declaration) ?? { decorators: [], members: [] };
  }

  ownConstructors(node: ClassNode): readonly ts.ConstructorDeclaration[] {
    return classSyntaxOf(this.reader.syntax, node).constructors;
  }

  private read(declaration: Declaration, node: ClassNode): ClassModel {
    const { syntax, keys, types, report } = this.reader;
    const faults = new Faults(report);
    const marks = readMarks(this.reader, node, faults);
    this.marks.set(declaration, marks);
    const { typeParameters, isAbstract, base } = classSyntaxOf(syntax, node);
    const { injectable, scope, module, host } = readClassDecorators(
      declaration,
      isAbstract,
      marks.decorators,
      faults,
    );
    const { injected, providers, disposers, hooks, listeners } =
      marks.members.length > 0
        ? readMemberDecorators(this.reader, declaration, marks.members, faults)
        : noMembers;
    return {
      declaration,
      generic: keys.declared(
        declaration,
        typeParameters.map((parameter, index) =>
          keys.parameter(declaration, index, parameter.name.text),
        ),
      ),
      isAbstract,
      injectable,
      scope,
      module,
      host,
      injected,
      providers,
      disposers,
      hooks,
      listeners,
      faulty: faults.found,
      typeDefaults:
        typeParameters.length > 0 ? once(() => this.readDefaults(typeParameters)) : none,
      bases: base ? once(() => this.readBases(node, base)) : none,
      implemented: once(() =>
        syntax.heritage(node, "ImplementsKeyword").map((type) => types.ofNode(type)),
      ),
      constructors: once(() => this.readConstructors(declaration, node)),
      declaresMember: (name) => this.declaresMember(node, name),
    };
  }

  private readDefaults(typeParameters: readonly ts.TypeParameterDeclaration[]): Key[] {
    const { syntax, keys, types } = this.reader;
    return typeParameters
      .map((parameter) => syntax.defaultOf(parameter) ?? parameter.constraint)
      .map((type) => (type ? types.ofNode(type) : keys.primitive("unknown")));
  }

  private declaresMember(node: ClassNode, name: string): boolean {
    const { syntax, values } = this.reader;
    const isNamed = (member: ts.NamedDeclaration): boolean => {
      const computed = syntax.is(member.name, "ComputedPropertyName")
        ? values.of(member.name.expression)
        : undefined;
      return (
        (computed?.kind === "constant" ? String(computed.value) : syntax.nameOf(member)) === name
      );
    };
    const isProperty = (parameter: ts.ParameterDeclaration): boolean =>
      syntax.decorators(parameter).length < (parameter.modifiers?.length ?? 0);
    return node.members.some((member) =>
      syntax.is(member, "Constructor")
        ? member.parameters.some((parameter) => isProperty(parameter) && isNamed(parameter))
        : isNamed(member) && !syntax.has(member, "Static") && !syntax.has(member, "Declare"),
    );
  }

  /** Innermost first. */
  private readBases(node: ClassNode, { expression }: ts.ExpressionWithTypeArguments): Key[] {
    const { syntax, keys, values } = this.reader;
    // Most classes extend a plain class, which needs no question to the checker.
    const named = syntax.is(expression, "Identifier") ? values.of(expression) : undefined;
    if (named?.kind === "class" && !named.args) {
      const isGeneric = this.of(named.declaration)?.generic.args.length !== 0;
      if (!isGeneric) return [keys.declared(named.declaration)];
    }

    const mixins = decoratedMixins(this.reader, expression).map((mixin) => this.at(mixin).generic);
    const shown = this.shownBases(node);
    const isInstance = (key: Key, mixin: DeclaredKey): boolean =>
      key.kind === "declared" && key.declaration === mixin.declaration;
    if (mixins.every((mixin) => shown.some((key) => isInstance(key, mixin)))) return shown;
    // A cast or a declared result hides a mixin, so only the syntax has their order.
    const others = shown.filter((key) => !mixins.some((mixin) => isInstance(key, mixin)));
    return [...others, ...mixins];
  }

  /** The base classes as the checker sees them. */
  private shownBases(node: ClassNode): Key[] {
    const { compiler, types } = this.reader;
    const bases = compiler.baseTypes(compiler.typeAt(node)).flatMap((base) => {
      // A mixin's instance is an intersection that starts with the outermost class.
      const shape = compiler.shapeOf(base);
      return shape.kind === "intersection" ? shape.members.toReversed() : [base];
    });
    return bases.map((base) => types.of(base));
  }

  private readConstructors(declaration: Declaration, node: ClassNode): readonly Signature[] {
    const { compiler, syntax, keys } = this.reader;
    const stored = this.marks.get(declaration)!.constructorSignature;
    if (stored) return [spreadTuple(stored)];
    const own = this.ownConstructors(node);
    if (own.length > 0) {
      return own.map((one) => spreadTuple(readDeclaredSignature(this.reader, one)));
    }
    const takesNothing = { parameters: [], rest: false, result: keys.primitive("void") };
    if (!classSyntaxOf(syntax, node).base) return [takesNothing];

    const overloads = compiler.signatures(compiler.constructorType(node), "construct");
    const inherited = overloads.map((overload) => {
      const signature = readCallSignature(this.reader, overload, declaration.location);
      return spreadTuple(this.withStoredDefaults(signature, overload.declaration));
    });
    // The author of `class Sessions extends Map<string, Session> {}` chose none of the overloads.
    return inherited.length > 1 && inherited.some(needsNoArguments) ? [takesNothing] : inherited;
  }

  /** A declaration file does not show that a parameter before a required one has a default. */
  private withStoredDefaults(signature: Signature, source: Node | undefined): Signature {
    if (!source || !this.reader.syntax.isClass(source.parent)) return signature;
    const stored = this.marksOf(this.at(source.parent)).constructorSignature;
    if (!stored) return signature;
    return {
      ...signature,
      parameters: signature.parameters.map((request, index) => ({
        ...request,
        optional: stored.parameters[index]?.optional ?? request.optional,
        properties: request.properties && (() => withDefaults(request, stored.parameters[index])),
      })),
    };
  }
}
