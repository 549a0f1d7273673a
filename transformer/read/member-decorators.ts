import type ts from "typescript";
import { api, code, repair } from "../diagnostics/repair.js";
import { spreadTuple } from "../model/catalog.js";
import type {
  Contribution,
  InjectableMember,
  ListenerField,
  ModuleMethod,
  ProviderMethod,
  Signature,
} from "../model/class.js";
import type { Hook } from "../model/host.js";
import { isVoid } from "../model/keys/forms.js";
import type { Declaration } from "../model/keys/key.js";
import { Decorators } from "./class-decorators.js";
import { mapKeyKinds, mapKeyOf } from "./evaluate-binding.js";
import type { Faults } from "./faults.js";
import type { MemberMarks } from "./marks.js";
import type { Reader } from "./reader.js";
import { belongsToQuillon, decoratorText, type Value } from "./value.js";

interface Members {
  readonly injected: InjectableMember[];
  readonly providers: ProviderMethod[];
  readonly disposers: ModuleMethod[];
  readonly hooks: Hook[];
  readonly listeners: ListenerField[];
}

export function readMemberDecorators(
  reader: Reader,
  owner: Declaration,
  marked: readonly MemberMarks[],
  faults: Faults,
): Members {
  const members: Members = { injected: [], providers: [], disposers: [], hooks: [], listeners: [] };
  for (const member of marked) {
    new MemberReader(reader, `${owner.name}.${member.name}`, member, faults).addTo(members);
  }
  return members;
}

function belongsBesideProvides(value: Value): boolean {
  const contributions = ["@IntoSet", "@ElementsIntoSet", "@IntoMap"];
  return value.kind === "scope" || contributions.includes(decoratorText(value));
}

/** Works out what the decorators of one member make of it. */
class MemberReader {
  private readonly decorators: Decorators;
  private readonly signature: Signature;

  constructor(
    private readonly reader: Reader,
    private readonly label: string,
    private readonly member: MemberMarks,
    private readonly faults: Faults,
  ) {
    this.decorators = new Decorators(member.decorators, label, faults);
    this.signature = spreadTuple(member.signature);
  }

  addTo(members: Members): void {
    const { decorators, member } = this;
    const { kind, isStatic } = member;
    const role = kind === "method" ? decorators.take("Provides", "Disposes") : undefined;
    if (role) this.rejectRestParameter();
    if (role?.kind === "api" && role.name === "Provides") this.addProvider(members);
    else if (role) this.addDisposer(members);
    else if (!isStatic) this.addInstanceMember(members);

    if (!role && this.lacksProvides()) return this.askForProvides();
    const hasScope = member.decorators.some((value) => value.kind === "scope");
    const target = isStatic ? `the static ${kind}` : `the ${kind}`;
    if (!isStatic || role || hasScope) return decorators.rejectRest(target);
    const removal = repair("Remove the word static", {
      kind: "remove-static",
      at: member.location,
    });
    decorators.rejectRest(target, `${removal.title}.`, removal);
  }

  /** Whether it is a module's method with decorators that only a provider can have. */
  private lacksProvides(): boolean {
    const { kind, decorators, node } = this.member;
    if (kind !== "method" || !node || isVoid(this.signature.result)) return false;
    const { syntax, values } = this.reader;
    const isModule = ({ expression }: ts.Decorator): boolean => {
      const value = values.of(expression);
      return belongsToQuillon(value) && decoratorText(value) === "@Module";
    };
    return decorators.every(belongsBesideProvides) && syntax.decorators(node.parent).some(isModule);
  }

  private askForProvides(): void {
    const { decorators, location: at } = this.member;
    const decorator = code`${api("Provides")}`;
    const add = repair(`Add @Provides to ${this.label}`, { kind: "decorate", at, decorator });
    const text = decoratorText(decorators[0]);
    this.faults.invalid(
      decorators[0].location,
      `${text} has no meaning on ${this.label}, which has no @Provides.`,
      `${add.title}, or remove ${text}.`,
      add,
    );
  }

  private addProvider({ providers }: Members): void {
    const { decorators, signature } = this;
    const { name, location, isStatic, body } = this.member;
    const into = decorators.take("IntoSet", "ElementsIntoSet", "IntoMap");
    const scope = decorators.takeScope();
    const contribution = into && this.readContribution(into);
    if (into && !contribution) return;
    providers.push({ name, location, isStatic, signature, scope, contribution, body });
  }

  private readContribution(value: Value): Contribution | undefined {
    const { faults } = this;
    if (value.kind === "api" && value.name === "IntoSet") return { kind: "element" };
    if (value.kind === "api" && value.name === "ElementsIntoSet") return { kind: "elements" };
    if (value.kind !== "applied") {
      return faults.invalid(value.location, "@IntoMap needs a key.", 'Write @IntoMap("key").');
    }
    const mapKey = mapKeyOf(this.reader.keys, value.argument);
    if (mapKey) return { kind: "entry", mapKey };
    return faults.unexpected(value.argument, "The key of @IntoMap", mapKeyKinds);
  }

  private addDisposer({ disposers }: Members): void {
    const { signature } = this;
    const { name, location, isStatic } = this.member;
    if (signature.parameters.length === 1) {
      disposers.push({ name, location, isStatic, signature });
      return;
    }
    this.faults.invalid(
      location,
      `@Disposes ${this.label} must take exactly one parameter.`,
      "Take the object to dispose, and nothing else.",
    );
  }

  private addInstanceMember({ injected, listeners, hooks }: Members): void {
    const { decorators, signature } = this;
    const { name, location, kind } = this.member;
    const isInjected = decorators.take("Inject") !== undefined;
    if (isInjected) {
      this.rejectRestParameter();
      this.rejectUnreadableResult();
      injected.push({
        name,
        location,
        kind,
        requests: signature.parameters,
        result: signature.result,
      });
    }
    if (kind === "field") {
      const type = signature.parameters[0].key;
      if (decorators.take("Listener")) {
        listeners.push({ name, location, type, injected: isInjected });
      }
      return;
    }
    for (const hook of decorators.takeAll((value) => value.kind === "hook")) {
      if (hook.kind !== "hook") continue;
      const { method, order } = hook;
      hooks.push({ name, location: hook.location, method, order, signature });
    }
  }

  private rejectRestParameter(): void {
    if (!this.signature.rest) return;
    this.faults.invalid(
      this.member.location,
      `${this.label} has a rest parameter, which cannot be injected.`,
      "Take an array instead, as in plugins: Plugin[].",
    );
  }

  private rejectUnreadableResult(): void {
    const { result } = this.signature;
    if (result.kind !== "unreadable" || result.unresolved || result.text === "this") return;
    this.faults.invalid(
      this.member.location,
      `@Inject ${this.label} returns ${result.text}, so whether to await it cannot be worked out at compile time.`,
      "Write void or Promise<void> as its return type, or a type parameter of the class.",
    );
  }
}
