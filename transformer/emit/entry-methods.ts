import type { Entry, InjectTarget } from "../graph/graph.js";
import { block, type Lines, literal, member, memberName } from "./code.js";
import type { TreeLayout } from "./layout.js";
import { RequestWriter } from "./requests.js";

/** The member that implements one entry point. */
export function writeEntry(tree: TreeLayout, entry: Entry): Lines {
  const { point, owner, kind, edges } = entry;
  const requests = new RequestWriter(tree, owner, tree.file.locals());
  const name = memberName(point.name);
  if (kind === "inject") return writeInject(tree, entry, requests);
  if (kind === "forwarded") {
    const source = member(
      `this.${tree.of(owner).input(owner.model.inputs[point.forwardedTo!])}`,
      point.name,
    );
    const args = requests.locals.fresh("args");
    // An optional method is there just when the dependency has it.
    if (point.kind === "method" && point.optional) {
      return block(`get ${name}()`, [
        `return ${source} && ((...${args}) => ${source}(...${args}));`,
      ]);
    }
    return point.kind === "property"
      ? block(`get ${name}()`, [`return ${source};`])
      : block(`${name}(...${args})`, [`return ${source}(...${args});`]);
  }

  const [edge] = edges;
  const from = kind === "factory" ? 1 : 0;
  const parameters = kind === "factory" ? requests.parameters(edge) : [];
  const givesPromise = edge.wrappers[from] === "promise";
  const value = givesPromise
    ? requests.promised(edge, from, parameters)
    : requests.value(edge, from, parameters);
  if (point.kind === "property") {
    return block(`get ${name}()`, [`return ${givesPromise ? `(async () => ${value})()` : value};`]);
  }
  return block(`${givesPromise ? "async " : ""}${name}(${parameters.join(", ")})`, [
    `return ${value};`,
  ]);
}

function writeInject(
  { file }: TreeLayout,
  { point, label, targets }: Entry,
  requests: RequestWriter,
): Lines {
  const target = requests.locals.fresh("target");
  const promises = ({ edge }: InjectTarget): boolean => edge.wrappers.length > 0;
  const isAsync = targets.every(promises);
  const branch = (one: InjectTarget): Lines => {
    const box = promises(one) ? requests.box(one.edge, [target]) : undefined;
    const lines = [
      box ? `await ${box};` : `${requests.direct(one.edge.target!, [target])};`,
      one.returnsTarget ? `return ${target};` : "return;",
    ];
    return promises(one) && !isAsync ? [`return (async () => { ${lines.join(" ")} })();`] : lines;
  };
  const tested = targets.filter(({ isDefault }) => !isDefault);
  const fallback = targets.find(({ isDefault }) => isDefault);
  const refusal = `${label} was given an object that is none of: ${tested.map(({ instance }) => instance.model.declaration.name).join(", ")}`;
  return block(`${isAsync ? "async " : ""}${memberName(point.name)}(${target})`, [
    ...tested.flatMap((one) =>
      block(
        `if (${target} instanceof ${file.classNamed(one.instance.model.declaration)})`,
        branch(one),
      ),
    ),
    ...(fallback
      ? branch(fallback).filter((line) => line !== "return;")
      : [`throw new ${file.global("Error")}(${literal(refusal)});`]),
  ]);
}
