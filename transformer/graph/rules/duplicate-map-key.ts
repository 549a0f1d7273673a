import type { MapKey } from "../../model/class.js";
import type { Key } from "../../model/keys/key.js";
import { getOrAdd } from "../../model/maps.js";
import type { ExplicitBinding } from "../binding.js";
import { boundText } from "../wording.js";
import type { RuleContext } from "./rule.js";

export function checkMapKeys({ catalog, components, problems }: RuleContext): void {
  for (const { chain } of components) {
    const maps = new Map<Key, Map<MapKey["value"], ExplicitBinding>>();
    for (const binding of chain.flatMap(({ table }) => table.all)) {
      if (binding.contribution?.kind !== "entry") continue;
      const { value } = binding.contribution.mapKey;
      const entries = getOrAdd(
        maps,
        binding.key,
        () => new Map<MapKey["value"], ExplicitBinding>(),
      );
      const earlier = getOrAdd(entries, value, () => binding);
      if (earlier === binding) continue;
      const text = typeof value === "object" ? value.name : JSON.stringify(value);
      problems.add({
        name: "duplicate-map-key",
        location: binding.location,
        headline: `The map of ${boundText(catalog, binding)} gets the key ${text} twice.`,
        notes: [earlier, binding].map(({ label, location }) => ({
          text: `From ${label}`,
          location,
        })),
        fix: "Give one of them another key, or remove it.",
      });
    }
  }
}
