import { getOrCreate, memoize, type Modelled } from "../memoize.js";
import { type ClassNode, isHashKey, type Node } from "../syntax/nodes.js";
import { baseOf, baseWith } from "./inheritance.js";
import { assignedField, isAccessor, isInitializer, readMembers } from "./members.js";
import type { FileModel, Holder, Member, Name, Property, Slot, Use } from "./model.js";
import { usesOfKey } from "./uses.js";

/** A map from names, which keeps static and instance members apart. */
export class NameMap<Value> {
  readonly #instance = new Map<string, Value>();
  readonly #static = new Map<string, Value>();

  get(name: Name): Value | undefined {
    return this.#side(name).get(name.key);
  }

  has(name: Name): boolean {
    return this.#side(name).has(name.key);
  }

  set(name: Name, value: Value): void {
    this.#side(name).set(name.key, value);
  }

  #side({ isStatic }: Name): Map<string, Value> {
    return isStatic ? this.#static : this.#instance;
  }
}

export class ReadHolder implements Holder {
  readonly classNode: ClassNode;
  readonly superClass: Node | undefined;
  readonly facts: Modelled["facts"];
  readonly members: readonly Member[];
  readonly properties: readonly Property[];
  readonly #slots = new NameMap<Slot>();
  readonly #assignedFields = new NameMap<Member | undefined>();
  readonly #uses = new NameMap<readonly Use[]>();

  constructor(
    readonly file: FileModel,
    readonly node: ClassNode,
  ) {
    this.facts = file.facts;
    this.classNode = node;
    this.superClass = node.superClass ?? undefined;
    this.members = readMembers(this, node);
    const properties: Property[] = [];
    for (const member of this.members) {
      if (member.kind === "constructor" || member.kind === "staticBlock") continue;
      const known = this.#slots.get(member);
      if (isAccessor(member)) {
        const { key, isStatic } = member;
        const property: Property =
          known?.kind === "property"
            ? known
            : {
                kind: "property",
                owner: this,
                key,
                isStatic,
                getter: undefined,
                setter: undefined,
                facts: this.facts,
              };
        if (property !== known) properties.push(property);
        if (member.kind === "getter") property.getter = member;
        else property.setter = member;
        this.#slots.set(member, property);
      } else if (known?.kind !== "property") {
        // The last of a method's overloads is the one with the body.
        this.#slots.set(member, member);
      }
    }
    this.properties = properties;
  }

  own(name: Name): Slot | undefined {
    return this.#slots.get(name);
  }

  find(name: Name): Slot | undefined {
    return this.own(name) ?? this.inherited(name);
  }

  inherited(name: Name): Slot | undefined {
    if (isHashKey(name.key)) return undefined;
    for (let base = baseWith(this, name); base; base = baseWith(base, name)) {
      const slot = base.own(name);
      if (slot) return slot;
    }
    return undefined;
  }

  field(name: Name): Member | undefined {
    const slot = this.find(name);
    if (slot) return slot.kind === "field" ? slot : undefined;
    return getOrCreate(this.#assignedFields, name, () => {
      const writes = this.usesOf(name).filter(
        (use) => use.action !== "read" && use.receiver === "self",
      );
      const oldest = writes.at(-1)?.host;
      if (oldest !== this) return oldest?.field(name);
      const first = writes.find(({ within }) => within && isInitializer(within)) ?? writes[0];
      return first && assignedField(this, name, first.node);
    });
  }

  usesOf(name: Name): readonly Use[] {
    return getOrCreate(this.#uses, name, () => {
      const uses = ownUses(this, name);
      if (isHashKey(name.key)) return uses;
      for (let base = baseWith(this, name); base; base = baseWith(base, name)) {
        uses.push(...ownUses(base, name));
      }
      return uses;
    });
  }

  isA(other: Holder): boolean {
    if (this === other) return true;
    for (let base = baseOf(this); base; base = baseOf(base)) if (base === other) return true;
    return false;
  }
}

function ownUses(holder: Holder, { key, isStatic }: Name): Use[] {
  return usesOfKey(holder.file, key)
    .on(holder)
    .filter((use) => use.isStatic === isStatic);
}

export const constructorOf = memoize((holder: Holder) =>
  holder.members.find((member) => member.kind === "constructor" && member.fn),
);
