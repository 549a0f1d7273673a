// Where a node stands in its file.
import type ts from "typescript";
import type { Location, Span } from "../model/location.js";
import type { Node } from "./syntax.js";

export function spanOf(node: Node): Span {
  return { start: node.getStart(), end: node.end };
}

/** Worked out on demand, since few locations are ever shown. */
class NodeLocation implements Location {
  readonly #node: Node;

  constructor(node: Node) {
    this.#node = node;
  }

  get file(): string {
    return this.#node.getSourceFile().fileName;
  }

  get start(): number {
    return this.#node.getStart();
  }

  get end(): number {
    return this.#node.end;
  }

  get line(): number {
    return this.#node.getSourceFile().getLineAndCharacterOfPosition(this.start).line + 1;
  }

  get column(): number {
    return this.#node.getSourceFile().getLineAndCharacterOfPosition(this.start).character + 1;
  }

  toJSON(): Location {
    const { file, start, end, line, column } = this;
    return { file, start, end, line, column };
  }
}

/** A declaration is located at its name. */
export function locate(node: Node): Location {
  return new NodeLocation((node as ts.NamedDeclaration).name ?? node);
}

export function locateWhole(node: Node): Location {
  return new NodeLocation(node);
}
