// Properties and signatures. Each part is asked for at its first use, since on TypeScript 7 it may
// take a round trip, or the whole tree of the file that declares it.
import type ts from "typescript";
import type { Links } from "./checker.js";
import type { CallParameter, CallSignature, Property, Type } from "./compiler.js";
import type { Node } from "./syntax.js";

const opaque = (type: ts.Type): Type => type as unknown as Type;

export class LazyProperty implements Property {
  readonly name: string;

  constructor(
    private readonly links: Links,
    private readonly symbol: ts.Symbol,
    readonly optional: boolean,
  ) {
    this.name = symbol.name;
  }

  get declarations(): readonly Node[] {
    return this.links.declarations(this.symbol);
  }

  type(): Type {
    return opaque(this.links.typeOfSymbol(this.symbol));
  }

  isReadonly(): boolean {
    return this.links.isReadonly(this.symbol);
  }
}

class LazyParameter implements CallParameter {
  readonly name: string;

  constructor(
    private readonly links: Links,
    private readonly symbol: ts.Symbol,
  ) {
    this.name = symbol.name;
  }

  get declaration(): Node | undefined {
    return this.links.declarations(this.symbol)[0];
  }

  get type(): Type {
    return opaque(this.links.typeOfSymbol(this.symbol));
  }
}

export class LazySignature implements CallSignature {
  private knownParameters: readonly CallParameter[] | undefined;

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly links: Links,
    private readonly signature: ts.Signature,
  ) {}

  get declaration(): Node | undefined {
    return this.links.signatureDeclaration(this.signature);
  }

  get generic(): boolean {
    return (this.signature.typeParameters?.length ?? 0) > 0;
  }

  get parameters(): readonly CallParameter[] {
    this.knownParameters ??= this.signature
      .getParameters()
      .map((symbol) => new LazyParameter(this.links, symbol));
    return this.knownParameters;
  }

  result(): Type {
    return opaque(this.checker.getReturnTypeOfSignature(this.signature));
  }

  otherTypes(): readonly Type[] {
    const { checker, links, signature } = this;
    const self = links.thisParameter(signature);
    const types = [
      self && links.typeOfSymbol(self),
      checker.getTypePredicateOfSignature(signature)?.type,
    ];
    return types.filter((type) => type !== undefined).map(opaque);
  }
}
