import { randomUUID } from "node:crypto";
import { quillon, tsJestFactory } from "../integrations/tsc/plugin.js";

// These types name nothing from `typescript`, whose typings differ by version and, from 7, have no transformers.

/** A `ts.TransformerFactory`, for `before` and for `afterDeclarations`. */
type TransformerFactory = (context: object) => <File>(file: File) => File;

interface Transformer {
  /** As a source transformer, for `program.emit`, ts-loader, ts-node and ttypescript. */
  (program: object | undefined, options?: object, extras?: object): TransformerFactory;
  /** As a program transformer, for ts-patch. */
  <Program extends object>(
    program: Program,
    host: object | undefined,
    options: object,
    extras: object,
  ): Program;
  readonly default: Transformer;
}

// ts-jest reads `factory` and `version`. It keys its cache on the version, so a new one at each start keeps old wiring out.
const transformer = Object.assign(quillon, {
  default: quillon,
  factory: tsJestFactory,
  version: randomUUID(),
}) as unknown as Transformer;
export = transformer;
