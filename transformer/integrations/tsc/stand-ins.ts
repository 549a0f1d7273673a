import type ts from "typescript";
import { hasStandIn, replaceStandIns, runsWiringAsWritten } from "../../emit/apply/stand-ins.js";
import type { Edit } from "../../model/edits.js";
import { emitHostOf, pluginEntries, type TypeScript } from "./typescript.js";

const replacesStandIns = Symbol("replacesStandIns");

/** Another transformer may want to see the wiring, and might change a stand-in beyond recognition. */
export function takesStandIns(
  ts: TypeScript,
  options: ts.CompilerOptions,
  others: ts.CustomTransformers | undefined,
): boolean {
  const transformers = pluginEntries(options).filter((entry) => entry.transform);
  const isAlone = !others?.before?.length && !others?.after?.length && transformers.length < 2;
  const target = options.target ?? (parseInt(ts.version) >= 6 ? ts.ScriptTarget.Latest : 0);
  return isAlone && !options.outFile && runsWiringAsWritten(target);
}

/** Makes the emit that `context` belongs to replace stand-ins as it writes. */
export function replaceOnWrite(
  context: ts.TransformationContext,
  editsOf: (fileName: string) => readonly Edit[] | undefined,
): void {
  const host = emitHostOf(context)!;
  if (replacesStandIns in host) return;
  const { writeFile } = host;
  let waitingMap: Parameters<ts.WriteFileCallback> | undefined;
  const write: ts.WriteFileCallback = (...args) => {
    const [fileName, text, byteOrderMark, onError, sources, data] = args;
    const edits =
      sources?.length === 1 && /\.[cm]?jsx?(\.map)?$/.test(fileName)
        ? editsOf(sources[0].fileName)
        : undefined;
    if (!edits?.some(hasStandIn)) return writeFile(...args);
    // A map is written just before its script, which alone shows where the stand-in is.
    if (fileName.endsWith(".map")) {
      waitingMap = args;
      return;
    }
    const script = replaceStandIns({ text, map: waitingMap?.[1] }, edits);
    if (waitingMap) writeFile(waitingMap[0], script.map!, waitingMap[2], waitingMap[3], sources);
    waitingMap = undefined;
    writeFile(fileName, script.text, byteOrderMark, onError, sources, data);
  };
  Object.assign(host, { [replacesStandIns]: true, writeFile: write });
}
