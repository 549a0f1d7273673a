import {
  type Catalog,
  type ClassInstance,
  lineageOf,
  substituteRequests,
} from "../model/catalog.js";
import type { InjectedMember } from "../model/class.js";

/** What is injected after construction, in order: base class first, and in each class the fields, then the methods. */
export function injectedMembers(
  catalog: Catalog,
  instance: ClassInstance,
): { members: InjectedMember[]; faulty: boolean } {
  const lineage = lineageOf(catalog, instance);
  const faulty = lineage.some(({ model }) => model.faulty);
  if (lineage.every(({ model }) => model.injected.length === 0)) return { members: [], faulty };
  const members = new Map<string, InjectedMember>();
  for (const { model, key } of lineage) {
    // An overridden method runs in the subclass's turn or not at all. A field keeps its turn, since base methods may use it.
    for (const member of [...members.values()]) {
      if (member.kind === "method" && model.declaresMember(member.name)) {
        members.delete(member.name);
      }
    }
    for (const kind of ["field", "method"]) {
      for (const { result, ...member } of model.injected.filter((one) => one.kind === kind)) {
        const asynchronous = catalog.mayBePromise(catalog.keys.substitute(result, key));
        members.set(member.name, {
          ...member,
          requests: substituteRequests(catalog.keys, member.requests, key),
          asynchronous,
        });
      }
    }
  }
  return { members: [...members.values()], faulty };
}
