// Prints one wiring file. This is the way in to the folder.
//
// The file is committed, so its diffs have to be small. Imports, fields and methods are sorted by
// name, and each binding has code of its own: adding a class adds a few lines and moves none.
//
// Loading it touches no user's class, and the type of each export is written out. So the import
// cycle between the file and its source is harmless, at run time and for type inference.
import type { Callee } from "../../graph/binding.js";
import type { Component, Graph } from "../../graph/graph.js";
import { compareText } from "../../model/maps.js";
import { wiringHeader } from "../../model/wiring-file.js";
import { isNothing } from "../plan/build.js";
import type { ClassPlan, Method, Statement } from "../plan/code.js";
import { FileNames, type Locals } from "../plan/names.js";
import { planWiring } from "../plan/wiring.js";
import { block, type Doc, join, layOut, list, newLine, type Style } from "../print/doc.js";
import { fromQuillon, NamedImports } from "./imports.js";
import { MemberPrinter } from "./members.js";
import type { TypedProgram } from "./program.js";
import { printRefusal } from "./refusals.js";
import { TypePrinter } from "./types.js";

/** A root component, and the name that its source imports its wiring by. */
export interface WiredRoot {
  readonly graph: Graph;
  readonly exportName: string;
}

const style: Style = { width: 80, indentation: "  ", trailingCommas: true };
const blankLine: Doc = [newLine, newLine];

/** The functions of the runtime that the file may import. */
const runtimeFunctions = "after exposes handled lazy lazyPromise notReady once started".split(" ");

/** Remembers every name that the plan takes, so that no import is hidden by one. */
class PlanNames extends FileNames {
  readonly taken = new Set<string>();

  override fresh(hint: string): string {
    return this.take(super.fresh(hint));
  }

  override locals(alsoTaken?: readonly string[]): Locals {
    const locals = super.locals(alsoTaken);
    return { fresh: (words) => this.take(locals.fresh(words)) };
  }

  private take(name: string): string {
    this.taken.add(name);
    return name;
  }
}

export function printWiringFile(program: TypedProgram, roots: readonly WiredRoot[]): string {
  const graphs = roots.map(({ graph }) => graph).filter(({ broken }) => !broken);
  const exportNames = roots.map(({ exportName }) => exportName);
  const callees = graphs.flatMap(calleesOf);
  const names = planNames(graphs, callees, exportNames);
  const plans = new Map(
    graphs.map((graph) => [graph, planWiring(graph, program.catalog, names, "stable")]),
  );

  const imports = new NamedImports((name) => names.taken.has(name) || exportNames.includes(name));
  const types = new TypePrinter(program, imports);
  const members = new MemberPrinter(program, imports, types, hiddenMethods(program, callees));
  const declarations = roots.flatMap(({ graph, exportName }): Doc[] => {
    const classes = plans.get(graph)?.classes;
    if (!classes) return [printRefusal(exportName)];
    return [
      ...classes.map((plan, index) => classOf(members, types, plan, graph.components[index])),
      exportOf(imports, types, exportName, classes[0]),
    ];
  });

  const lines = (docs: readonly Doc[]): Doc[] => (docs.length > 0 ? [join(docs, newLine)] : []);
  const sections = [...lines(imports.statements()), ...lines(types.aliases()), ...declarations];
  const texts = sections.map((doc) => layOut(doc, style).text.replace(/^ +$/gm, ""));
  return `${[wiringHeader, ...texts].join("\n\n")}\n`;
}

/** The user's names come first, so the plan's own give way to those that are likely to be imported. */
function planNames(
  graphs: readonly Graph[],
  callees: readonly Callee[],
  exportNames: readonly string[],
): PlanNames {
  const functions = callees.flatMap((one) => (one.kind === "function" ? one.declaration.name : []));
  const keys = graphs.flatMap(({ nodes, components }) => [
    ...nodes.map(({ binding }) => binding.key),
    ...components.map(({ model }) => model.key),
  ]);
  const types = keys.flatMap((key) => (key.kind === "declared" ? key.declaration.name : []));
  const topLevelNames = new Set([...runtimeFunctions, ...functions, ...types, ...exportNames]);
  return new PlanNames({
    fileName: "",
    words: topLevelNames,
    topLevelNames,
    exportedVariables: new Set(),
  });
}

/** The providers and disposers that a graph calls. */
export function calleesOf({ nodes }: Graph): Callee[] {
  return nodes.flatMap(({ binding, disposal }) => [
    ...("callee" in binding ? [binding.callee] : []),
    ...(disposal ? [disposal.disposer.callee] : []),
  ]);
}

function hiddenMethods(program: TypedProgram, callees: readonly Callee[]): Set<string> {
  const hidden = new Set<string>();
  for (const callee of callees) {
    if (callee.kind === "function") continue;
    const { declaration } = callee.module.instance.model;
    const access = program.accessOf(declaration, callee.name, callee.kind === "static-method");
    if (access.isHidden) hidden.add(callee.name);
  }
  return hidden;
}

function classOf(
  printer: MemberPrinter,
  types: TypePrinter,
  plan: ClassPlan,
  { entries, model }: Component,
): Doc {
  const head = `class ${plan.name} implements ${types.heritage(model.key)} `;
  const given = plan.fields.filter(({ startsUnset }) => !startsUnset);
  const caches = plan.fields.filter(({ startsUnset }) => startsUnset).sort(byName);
  const fields = [...given, ...caches].map((field) => printer.field(field));

  // The plan lists the entry points first.
  const behind = plan.methods.slice(entries.length).map(withSortedClearing).sort(byName);
  const members = [
    ...(fields.length > 0 ? [join(fields, newLine)] : []),
    ...plan.members.flatMap(withoutClearing).map((method) => printer.method(method)),
    ...entries.map((entry, index) => printer.entryPoint(plan.methods[index], entry)),
    ...behind.map((method) => printer.method(method)),
  ];
  return [head, block(members.length > 0 ? [join(members, blankLine)] : [])];
}

function exportOf(imports: NamedImports, types: TypePrinter, name: string, root: ClassPlan): Doc {
  const { parameters, result } = root.members.find((member) => member.name === "create")!;
  const inputs = parameters.map(
    (input) => `${input.name}${input.isOptional ? "?" : ""}: ${types.type(input.type!)}`,
  );
  const args = [types.type(result!), ...(inputs.length > 0 ? [list("[", inputs, "]")] : [])];
  const factory = imports.nameOf(fromQuillon("ComponentFactory"), "type");
  return [`export const ${name}: ${factory}`, list("<", args, ">"), ` = ${root.name};`];
}

function byName(a: { name: Method["name"] }, b: { name: Method["name"] }): number {
  const textOf = (name: Method["name"]): string => (typeof name === "string" ? name : "");
  return compareText(textOf(a.name), textOf(b.name));
}

/** The field that `this.field = undefined` clears. */
function clearedField(statement: Statement): string | undefined {
  const value = statement.kind === "expression" ? statement.value : undefined;
  if (value?.kind !== "assign" || !isNothing(value.value)) return undefined;
  return value.target.kind === "field" ? value.target.field.name : undefined;
}

/** A declared field starts as `undefined`, so the constructor need not say so. */
function withoutClearing(method: Method): Method[] {
  if (method.kind !== "constructor") return [method];
  const body = method.body.filter((statement) => clearedField(statement) === undefined);
  return body.length > 0 ? [{ ...method, body }] : [];
}

function withSortedClearing(method: Method): Method {
  if (method.name !== "$forget") return method;
  const fieldOf = (statement: Statement): string => clearedField(statement) ?? "";
  return { ...method, body: method.body.toSorted((a, b) => compareText(fieldOf(a), fieldOf(b))) };
}
