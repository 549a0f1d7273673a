// The speed of the generated code, against hand wiring and other containers.
import assert from "node:assert/strict";
import path from "node:path";
import { eager, hand, nested } from "../generate/containers/hand.mjs";
import { generated, quillon } from "../generate/containers/quillon.mjs";
import { applications, expectedCounts } from "../generate/workloads.mjs";
import { sampledLine, units } from "../support/report.mjs";
import { interleave, median, paired } from "../support/statistics.mjs";
import { bench, node } from "../support/workspace.mjs";
import { buildPrograms, formats, peerFormat } from "./programs.mjs";

export const runtimeRows = [
  { id: "singleton", work: "warm singletons, 3 of 3", workload: "singletons-3", target: 1.1 },
  {
    id: "singleton-1000",
    work: "warm singletons, 3 of 1,000",
    workload: "singletons-1000",
    target: 1.1,
  },
  {
    id: "tree",
    work: "tree of 40 unscoped objects",
    workload: "tree",
    target: 1.1,
    against: nested,
  },
  {
    id: "request",
    work: "request scope of 10 objects, 3 singletons",
    workload: "request-3",
    target: 0.9,
  },
  {
    id: "request-1000",
    work: "request scope of 10 objects, 1,000 singletons",
    workload: "request-1000",
    target: 0.9,
  },
  {
    id: "disposed",
    work: "request scope with a provider and a disposable object, disposed",
    workload: "disposed-request",
    target: 2,
  },
  {
    id: "disposed-async",
    work: "the same, disposed asynchronously",
    workload: "disposed-request-async",
    target: 2,
  },
  {
    id: "provided",
    work: "10,000 provided objects, disposed",
    workload: "many-provided",
    target: 1.3,
  },
  {
    id: "provided-opaque",
    work: "the same, where the provider's source does not show that they are new",
    workload: "many-provided-opaque",
  },
  {
    id: "children",
    work: "10,000 live children, disposed",
    workload: "many-children",
    target: 1.3,
  },
  {
    id: "cold",
    work: "cold start, 1,000 singletons",
    workload: "singletons-1000",
    target: 0.9,
    isCold: true,
  },
  { id: "hook", work: "hooked call", workload: "hook", target: 1.1 },
  {
    id: "super-caller",
    work: "hooked call with callSuper()",
    workload: "super-caller",
    target: 1.5,
  },
  {
    id: "super-arguments",
    work: "hooked call with callSuper(x)",
    workload: "super-caller-arguments",
    target: 1.5,
  },
];

const ownContainers = [quillon, generated, hand, eager, nested];

function probe(mode, { format, file }, ...rest) {
  // V8 otherwise optimizes on another thread, and a busy machine would time code that still waits for it.
  const flags = mode === "warm" ? ["--no-concurrent-recompilation"] : [];
  return JSON.parse(
    node(bench, ...flags, path.join(bench, "support/probe.mjs"), mode, format.type, file, ...rest),
  );
}

/** Every program of a workload must call the expected constructors, and end with the same objects. */
function checkAlike(workload, programs) {
  const findings = programs.map((program) => probe("check", program));
  for (const [index, { steps, calls, shape }] of findings.entries()) {
    const { file } = programs[index];
    const expected = workload in applications ? expectedCounts(applications[workload], steps) : {};
    for (const [name, count] of Object.entries(expected))
      assert.equal(calls[name], count, `${file} made ${name} ${calls[name]} times, not ${count}`);
    assert.equal(
      shape,
      findings[0].shape,
      `${file} and ${programs[0].file} built different objects`,
    );
  }
}

/** Keeps one form of each peer, the fastest in a trial. */
function fastestForms(programs, time) {
  return [...new Set(programs.map(({ container }) => container.name))].map((name) => {
    const forms = programs.filter(({ container }) => container.name === name);
    const times = forms.length > 1 ? forms.map(time) : [0];
    return forms[times.indexOf(Math.min(...times))];
  });
}

async function measureRow({ workload, isCold, against = hand, ...row }, programs, options) {
  const sample = (program) =>
    isCold ? probe("cold", program) : probe("warm", program, options.quick ? "30" : "50");
  const [quantity, unit] = isCold ? ["total", units.ms] : ["step", units.ns];
  const all = programs.filter((program) => program.workload === workload);
  const own = all.filter(({ container }) => ownContainers.includes(container));
  const others = fastestForms(
    all.filter((program) => !own.includes(program)),
    (program) => sample(program)[quantity],
  );
  const roundsOf = (program) =>
    isCold
      ? options.rounds(11, 3)
      : own.includes(program)
        ? options.rounds(5, 2)
        : options.rounds(3, 1);
  const samples = await interleave([...own, ...others], roundsOf, sample);

  const series = (program, name = quantity) => samples.get(program).map((found) => found[name]);
  const find = (container, format) =>
    own.find((program) => program.container === container && program.format === format);
  const lineFor = (wiring, details, format, name) => {
    const measured = series(find(wiring, format), name);
    const work = `${details.work}${against === nested ? ", against one nested new" : ""}: ${format.label}`;
    const line = sampledLine(
      { ...details, work },
      measured,
      series(find(against, format), name),
      unit,
    );
    for (const [column, container] of Object.entries({
      "Lazy by hand": hand,
      "Eager by hand": eager,
    })) {
      const program = find(container, format);
      if (!program) continue;
      const baseline = series(program, name);
      const ratio = units.ratio(paired(measured, baseline).value);
      line.cells[column] = `${ratio} of ${unit(median(baseline))}`;
    }
    return line;
  };
  const linesFor = (wiring) => {
    if (!find(wiring, peerFormat)) return [];
    const lines = formats.map((format) => lineFor(wiring, row, format));
    const part = { id: row.id, work: "the part after loading" };
    return isCold ? [...lines, lineFor(wiring, part, peerFormat, "afterLoading")] : lines;
  };

  const baseline = series(find(hand, peerFormat));
  const ratios = [find(quillon, peerFormat), find(eager, peerFormat) ?? [], others]
    .flat()
    .map((program) => [
      program.container.name,
      units.ratio(paired(series(program), baseline).value),
    ]);
  const forms = others
    .filter(({ container }) => container.form)
    .map(({ container }) => [container.name, container.form]);
  return {
    lines: linesFor(quillon),
    generatedLines: linesFor(generated),
    comparison:
      others.length > 0
        ? [
            {
              cells: {
                Work: row.work,
                [hand.name]: unit(median(baseline)),
                ...Object.fromEntries(ratios),
              },
            },
          ]
        : [],
    forms: forms.length > 0 ? [{ cells: { Row: row.id, ...Object.fromEntries(forms) } }] : [],
  };
}

export async function measureRuntime(rows, options) {
  const workloads = [...new Set(rows.map(({ workload }) => workload))];
  const programs = await buildPrograms(workloads, !options["no-peers"]);
  for (const workload of workloads)
    checkAlike(
      workload,
      programs.filter((program) => program.workload === workload),
    );
  const results = [];
  for (const row of rows) results.push(await measureRow(row, programs, options));
  return [
    { title: "Run time, against hand wiring", lines: results.flatMap(({ lines }) => lines) },
    {
      title: "Run time of generated files, against hand wiring",
      lines: results.flatMap(({ generatedLines }) => generatedLines),
    },
    {
      title: `Other containers, against hand wiring (${peerFormat.label})`,
      lines: results.flatMap(({ comparison }) => comparison),
    },
    { title: "The fastest form of each container", lines: results.flatMap(({ forms }) => forms) },
  ];
}
