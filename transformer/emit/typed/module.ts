// Prints the classes and the imports of one file.
//
// The file is committed, so its diffs have to be small. Imports, fields and methods are sorted by
// name, and each binding has code of its own: adding a class adds a few lines and moves none.
import type { Component } from "../../graph/graph.js";
import { compareText } from "../../model/maps.js";
import { wiringHeader } from "../../model/wiring-file.js";
import { isNothing } from "../plan/build.js";
import type { ClassPlan, Method, Statement } from "../plan/code.js";
import {
  block,
  type Doc,
  join,
  layOut,
  layOutMember,
  list,
  newLine,
  type Style,
} from "../print/doc.js";
import type { Sharing } from "./chunks.js";
import type { Surroundings } from "./code.js";
import { fromQuillon, NamedImports } from "./imports.js";
import { MemberPrinter } from "./members.js";
import type { TypedProgram } from "./program.js";
import { TypePrinter } from "./types.js";

const style: Style = { width: 80, indentation: "  ", trailingCommas: true };
const blankLine: Doc = [newLine, newLine];

/** What the files of one source have in common. */
export interface Shared extends Pick<Surroundings, "hiddenMethods" | "chunkSpecifier"> {
  readonly program: TypedProgram;
  /** Whether the plan has a class, parameter or constant of this name. */
  isTaken(name: string): boolean;
  /** How this file imports a generated class. Nothing if it is its own. */
  specifierOf(className: string): string | undefined;
}

export class ModulePrinter {
  private readonly imports: NamedImports;
  private readonly types: TypePrinter;
  private readonly declarations: Doc[] = [];

  constructor(private readonly shared: Shared) {
    this.imports = new NamedImports(shared.isTaken);
    this.types = new TypePrinter(shared.program, this.imports, shared.specifierOf);
  }

  add(declaration: Doc): void {
    this.declarations.push(declaration);
  }

  addClass(
    plan: ClassPlan,
    { entries, model }: Component,
    sharing: Sharing,
    isExported: boolean,
  ): void {
    const { shared, imports, types } = this;
    const printer = new MemberPrinter(shared.program, imports, types, {
      borrowed: sharing.borrowed,
      ...shared,
    });
    const head = `${isExported ? "export " : ""}class ${plan.name} implements ${types.heritage(model.key)} `;
    const given = plan.fields.filter(({ startsUnset }) => !startsUnset);
    const caches = plan.fields.filter(({ startsUnset }) => startsUnset).sort(byName);
    const fields = [
      ...[...given, ...caches].map((field) => printer.field(field)),
      ...sorted(sharing.fields).map(([held, name]) => printer.classField(name, held)),
    ];

    const own = plan.members.flatMap((member) => finishConstructor(member, sharing.handovers));
    // The plan lists the entry points first.
    const behind = plan.methods.slice(entries.length).sort(byName);
    const members = [
      ...(fields.length > 0 ? [join(fields, newLine)] : []),
      ...own.map((method) => printer.method(method)),
      ...entries.map((entry, index) => printer.entryPoint(plan.methods[index], entry)),
      ...sorted(sharing.getters).map(([held, name]) => printer.classGetter(name, held)),
      ...behind.map((method) => layOutMember(printer.method(method), style)),
    ];
    this.add([head, block(members.length > 0 ? [join(members, blankLine)] : [])]);
  }

  /** Its type is written out, so that the source's own types never depend on the class. */
  addFactory(exportName: string, root: ClassPlan): void {
    const { imports, types } = this;
    const { parameters, result } = root.members.find(({ name }) => name === "create")!;
    const inputs = parameters.map(({ name, isOptional, type }) =>
      types.labelled(name, type!, isOptional),
    );
    const args = [types.type(result!), ...(inputs.length > 0 ? [list("[", inputs, "]")] : [])];
    const factory = imports.nameOf(fromQuillon("ComponentFactory"), "type");
    this.add([`export const ${exportName}: ${factory}`, list("<", args, ">"), ` = ${root.name};`]);
  }

  print(): string {
    const lists = [this.imports.statements(), this.types.aliases()].filter(
      ({ length }) => length > 0,
    );
    const sections = [...lists.map((lines) => join(lines, newLine)), ...this.declarations];
    const texts = sections.map((doc) => layOut(doc, style).text.replace(/^ +$/gm, ""));
    return `${[wiringHeader, ...texts].join("\n\n")}\n`;
  }
}

function sorted<Held>(names: ReadonlyMap<Held, string>): [Held, string][] {
  return [...names].sort(([, a], [, b]) => compareText(a, b));
}

function byName(a: { name: Method["name"] }, b: { name: Method["name"] }): number {
  return compareText(textOf(a.name), textOf(b.name));
}

function textOf(name: Method["name"]): string {
  return typeof name === "string" ? name : "";
}

/** Whether it is `this.field = undefined`. */
function clearsField(statement: Statement): boolean {
  const value = statement.kind === "expression" ? statement.value : undefined;
  return value?.kind === "assign" && isNothing(value.value);
}

/** A declared field starts as `undefined`, so the constructor need not say so. */
function finishConstructor(method: Method, handovers: readonly Statement[]): Method[] {
  if (method.kind !== "constructor") return [method];
  const kept = method.body.filter((statement) => !clearsField(statement));
  const body = [...kept, ...handovers];
  return body.length > 0 ? [{ ...method, body }] : [];
}
