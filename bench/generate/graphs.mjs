// A graph is a list of classes, `{ name, needs, scope }`. The root is the first, and a class precedes those that it needs.

const indices = (count) => Array.from({ length: count }, (_, index) => index);

/** A binary tree in which each inner class also needs one of two shared leaves, as services need a logger. */
export function singletons(count, prefix = "Service") {
  return indices(count).map((index) => {
    const children = [2 * index + 1, 2 * index + 2].filter((child) => child < count);
    const needs = new Set(children.length > 0 ? [...children, count - 1 - (index % 2)] : []);
    return {
      name: `${prefix}${index}`,
      needs: [...needs].map((need) => `${prefix}${need}`),
      scope: "singleton",
    };
  });
}

/** 40 unscoped classes, three to a parent, each made once for a request of the root. */
export function tree() {
  return indices(40).map((index) => ({
    name: `Part${index}`,
    needs: index < 13 ? [1, 2, 3].map((child) => `Part${3 * index + child}`) : [],
  }));
}

/** The input of a request, which no container makes. */
export const incoming = { name: "Incoming", needs: [] };

/** 10 classes with a request's scope. Each needs the next two and a singleton, and the last needs the request's input. */
export function requestScope(parents, prefix) {
  const shared = landmarks(parents);
  return indices(10).map((index) => {
    const scoped = [index + 1, index + 2]
      .filter((next) => next < 10)
      .map((next) => `${prefix}${next}`);
    return {
      name: `${prefix}${index}`,
      needs: [...scoped, shared[index % 3], ...(index === 9 ? [incoming.name] : [])],
      scope: "request",
    };
  });
}

/** Unscoped pairs of which both need both of the next pair, so the number of paths doubles at each level. */
export function diamond(levels) {
  const pair = (level) => (level < levels ? [`Left${level}`, `Right${level}`] : []);
  return [
    { name: "Top", needs: pair(0) },
    ...indices(levels).flatMap((level) =>
      pair(level).map((name) => ({ name, needs: pair(level + 1) })),
    ),
  ];
}

/** The first, middle and last classes, since a container may favour either end. */
export const landmarks = (graph) =>
  [0, graph.length >> 1, graph.length - 1].map((index) => graph[index].name);

/** The part of a graph that one class needs, with that class as its root. */
export function below(graph, root) {
  const reached = new Set([root]);
  for (const { name, needs } of graph)
    if (reached.has(name)) for (const need of needs) reached.add(need);
  return graph.filter(({ name }) => reached.has(name));
}
