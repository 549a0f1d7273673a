// Prints the wiring of one source file: a file for its components, and one for each lazy
// subcomponent. This is the way in to the folder.
//
// Loading the wiring touches no user's class, and the type of each export is written out. So the
// import cycle between it and its source is harmless, at run time and for type inference.
import type { Callee } from "../../graph/binding.js";
import type { Graph } from "../../graph/graph.js";
import { getOrAdd } from "../../model/maps.js";
import type { WiringCode } from "../../model/wiring-file.js";
import { FileNames, type Locals } from "../plan/names.js";
import { planWiring } from "../plan/wiring.js";
import { SharedClasses } from "./chunks.js";
import { ModulePrinter } from "./module.js";
import type { TypedProgram } from "./program.js";
import { printRefusal } from "./refusals.js";

/** A root component, and the name that its source imports its wiring by. */
export interface WiredRoot {
  readonly graph: Graph;
  readonly exportName: string;
}

/** Stands for the file of the root components, where a chunk goes by the name of its first class. */
const mainFile = "";

/** The functions of the runtime that the file may import. */
const runtimeFunctions =
  `adopt adoptAll after allowUndefined exposes find handled lazy lazyPromise notReady once ownAll
   release rethrow started track`.split(/\s+/);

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

export function printWiring(program: TypedProgram, roots: readonly WiredRoot[]): WiringCode {
  const graphs = roots.map(({ graph }) => graph).filter(({ broken }) => !broken);
  const exportNames = roots.map(({ exportName }) => exportName);
  const callees = graphs.flatMap(calleesOf);
  const names = planNames(graphs, callees, exportNames);
  const plans = roots.map(({ graph }) => planWiring(graph, program.catalog, names, "stable"));

  const chunks = new Map<string, string>();
  for (const { classes } of plans.flatMap((plan) => plan.chunks)) {
    for (const { name } of classes) chunks.set(name, classes[0].name);
  }
  const fileOf = (className: string): string => chunks.get(className) ?? mainFile;
  const hidden = hiddenMethods(program, callees);
  const modules = new Map<string, ModulePrinter>();
  const moduleOf = (file: string): ModulePrinter =>
    getOrAdd(
      modules,
      file,
      () =>
        new ModulePrinter({
          program,
          hiddenMethods: hidden,
          isTaken: (name) => names.taken.has(name) || exportNames.includes(name),
          chunkSpecifier: (className) => program.wiringSpecifier(className, "on demand"),
          specifierOf: (className) =>
            fileOf(className) === file
              ? undefined
              : program.wiringSpecifier(fileOf(className), "type"),
        }),
    );

  const main = moduleOf(mainFile);
  for (const [index, { graph, exportName }] of roots.entries()) {
    const { classes } = plans[index];
    if (graph.broken) {
      main.add(printRefusal(exportName));
      continue;
    }
    const shared = new SharedClasses(graph, plans[index]);
    for (const [position, component] of graph.components.entries()) {
      const plan = classes[position];
      const isExported = [component, ...component.children].some(({ model }) => model.isLazy);
      moduleOf(fileOf(plan.name)).addClass(plan, component, shared.of(plan), isExported);
    }
    main.addFactory(exportName, classes[0]);
  }
  return new Map([...modules].map(([file, module]) => [file, module.print()]));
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
