import type { Input, InterfaceMember } from "../../model/component.js";
import { keyFault, supplied } from "../../model/keys/forms.js";
import type { Key } from "../../model/keys/key.js";
import { keyText } from "../../model/keys/text.js";
import type { Installation } from "./installation.js";

/** Binds the type of an input. A dependency also binds the type of each member that gives a key. */
export function installInput(installation: Installation, input: Input): void {
  const { catalog, home, table } = installation;
  const { name, location } = input;
  const given = supplied(catalog.keys, input.key);
  const subject = `The input ${name} of ${home.name} is`;
  if (!installation.checkKey(given.key, location, subject, name)) return;
  table.add({
    ...given,
    kind: "input",
    nullable: given.nullable || input.optional,
    label: `the input ${name} of ${home.name}`,
    location,
    home,
    origin: input,
    input,
  });
  if (!input.isDependency) return;

  for (const member of catalog.membersOf(input.key)) {
    const type = typeGivenBy(member);
    if (!type) continue;
    const exposed = supplied(catalog.keys, type);
    if (keyFault(exposed.key) || exposed.key === given.key) continue;
    table.add({
      ...exposed,
      kind: "dependency",
      nullable: exposed.nullable || member.optional,
      label: `${keyText(input.key)}.${member.name}`,
      location: member.location,
      home,
      origin: input,
      input,
      member,
    });
  }
}

/** The type of a property, or the result of a method that takes nothing. */
function typeGivenBy(member: InterfaceMember): Key | undefined {
  if (member.kind === "property") return member.type;
  return member.overloads.find(({ parameters, rest }) => parameters.length === 0 && !rest)?.result;
}
