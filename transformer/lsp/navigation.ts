// Hover, go-to-definition and references.
import type * as lsp from "vscode-languageserver";
import type { Edge } from "../graph/graph.js";
import type { Location } from "../model/location.js";
import { namesAround } from "./declarations.js";
import { byteOrderMarkLength, type Documents, fileOf, Texts } from "./documents.js";
import { hoverText } from "./hover.js";
import {
  definitionOf,
  type IsHere,
  lastStepsOf,
  requestsAt,
  requestsServedBy,
} from "./requests.js";
import type { ServedProject } from "./served-project.js";

/** The answers for one position of the cursor, from every project that has its file. */
export class Navigation {
  private readonly texts: Texts;
  private readonly file: string | undefined;
  private readonly offset: number = 0;

  constructor(
    private readonly projects: readonly ServedProject[],
    private readonly documents: Documents,
    { textDocument, position }: lsp.TextDocumentPositionParams,
  ) {
    this.texts = new Texts(documents);
    const file = fileOf(textDocument.uri);
    this.file = file && documents.realPath(file);
    if (this.file === undefined) return;
    const text = this.texts.of(this.file);
    this.offset = text.offsetAt(position) - byteOrderMarkLength(text);
  }

  hover(): lsp.Hover | null {
    const requests = this.requests();
    if (requests.length === 0) return null;
    return { contents: { kind: "markdown", value: hoverText(requests, this.texts) } };
  }

  definitions(): lsp.Location[] {
    const bindings = this.requests()
      .flatMap(lastStepsOf)
      .flatMap(({ target, binding }) => target?.binding ?? binding ?? []);
    return this.distinct(bindings.map(definitionOf));
  }

  /** The editor's own TypeScript gives the declaration. */
  references(): lsp.Location[] {
    const requests = this.projects.flatMap((project) =>
      requestsServedBy(project.graphs(), this.isUnderCursor),
    );
    return this.distinct(requests.map(({ request }) => request.location));
  }

  private readonly isUnderCursor: IsHere = (location) =>
    this.isInFile(location) && location.start <= this.offset && this.offset <= location.end;

  private isInFile({ file }: Location): boolean {
    return this.documents.realPath(file) === this.file;
  }

  /** A request is located at its name, and the cursor may as well be on its type. */
  private requests(): Edge[] {
    return this.projects.flatMap((served) => {
      const inFile = requestsAt(served.graphs(), (location) => this.isInFile(location));
      const onName = inFile.filter(({ request }) => this.isUnderCursor(request.location));
      if (onName.length > 0 || inFile.length === 0) return onName;

      const fileName = inFile[0].request.location.file;
      const names =
        served.attempt((project) => namesAround(project.compiler(), fileName, this.offset)) ?? [];
      const name = names.find((start) =>
        inFile.some(({ request }) => request.location.start === start),
      );
      return inFile.filter(({ request }) => request.location.start === name);
    });
  }

  private distinct(locations: readonly Location[]): lsp.Location[] {
    const converted = locations.map((location) => this.texts.locate(location));
    return [...new Map(converted.map((one) => [JSON.stringify(one), one])).values()];
  }
}
