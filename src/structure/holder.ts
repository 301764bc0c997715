import { getOrCreate, memoize, type Modelled } from "../memoize.js";
import { type ClassNode, isHashKey, isIdentifierKey, type Node } from "../syntax/nodes.js";
import { lookUp } from "../syntax/source.js";
import { readClass } from "./holders/classes.js";
import { isClass } from "./holders/definitions.js";
import { withMethodPairs } from "./holders/method-pairs.js";
import { type Outline, outlinesIn } from "./holders/outlines.js";
import { baseOf, baseWith, mixinsOf } from "./inheritance.js";
import { plainNameOf } from "./keys.js";
import { isInitializer, memberOf } from "./members.js";
import type { FileModel, Holder, Member, Name, Property, Slot, Use } from "./model.js";
import { valueTypeOf, visibilityOfPlace } from "./places/constants.js";
import { recordPartOf } from "./places/records.js";
import { variableDeclarationOf } from "./places/variables.js";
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
  readonly classNode: ClassNode | undefined;
  readonly facts: Modelled["facts"];
  readonly #places = new NameMap<Member | undefined>();
  readonly #uses = new NameMap<readonly Use[]>();

  constructor(
    readonly file: FileModel,
    readonly node: Node,
  ) {
    this.facts = file.facts;
    this.classNode = isClass(node) ? node : undefined;
  }

  get superClass(): Node | undefined {
    return this.classNode ? (this.classNode.superClass ?? undefined) : outlineOf(this)?.superClass;
  }

  get isOpen(): boolean {
    return outlineOf(this)?.isOpen ?? false;
  }

  get members(): readonly Member[] {
    return contentsOf(this).members;
  }

  get properties(): readonly Property[] {
    return contentsOf(this).properties;
  }

  own(name: Name): Slot | undefined {
    return contentsOf(this).slots.get(name);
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
    return getOrCreate(this.#places, name, () => {
      const place = isIdentifierKey(name.key) ? undefined : declaredPlace(this, name);
      if (place) return place;
      const writes = this.usesOf(name).filter(
        (use) => use.action !== "read" && use.receiver === "self",
      );
      const oldest = writes.at(-1)?.host;
      if (oldest !== this) return oldest?.field(name);
      const first = writes.find(({ within }) => within && isInitializer(within)) ?? writes[0];
      return first && assignedField(this, first);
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
    const isOrMixesIn = (holder: Holder): boolean =>
      holder === other || mixinsOf(holder).includes(other);
    if (isOrMixesIn(this)) return true;
    for (let base = baseOf(this); base; base = baseOf(base)) if (isOrMixesIn(base)) return true;
    return false;
  }
}

function outlineOf({ file, node }: Holder): Outline | undefined {
  return outlinesIn(file).byNode.get(node);
}

const contentsOf = memoize((holder: Holder) => {
  const { file, classNode } = holder;
  const inBody = classNode ? readClass(file.source, classNode) : [];
  const declarations = withMethodPairs(holder, [
    ...inBody,
    ...(outlineOf(holder)?.declarations ?? []),
  ]);
  const members: Member[] = [];
  const properties: Property[] = [];
  const slots = new NameMap<Slot>();
  for (const declaration of declarations) {
    const known = slots.get(declaration);
    // `object._x = 1` declares a field only the first time. After that it is a use.
    if (known && declaration.kind === "field" && declaration.node.type === "AssignmentExpression")
      continue;
    const member = memberOf(holder, declaration);
    const { kind, isStatic, method } = member;
    members.push(member);
    if (kind === "getter" || kind === "setter") {
      const property = known?.kind === "property" ? known : propertyFor(member);
      if (property !== known) properties.push(property);
      property[kind] = member;
      slots.set(member, property);
      if (method) slots.set({ key: method, isStatic }, member);
    } else if (kind !== "constructor" && kind !== "staticBlock" && known?.kind !== "property") {
      // The last of a method's overloads is the one with the body.
      slots.set(member, member);
    }
  }
  return { members, properties, slots };
});

function propertyFor({ owner, key, isStatic, form, facts }: Member): Property {
  const isMethodPair = form === "method";
  return {
    kind: "property",
    owner,
    key,
    isStatic,
    isMethodPair,
    getter: undefined,
    setter: undefined,
    facts,
  };
}

/** The variable, or the part of a record, that a name stands for. */
function declaredPlace(holder: Holder, name: Name): Member | undefined {
  const part = recordPartOf(holder, name);
  if (part && part.owner !== holder) return part.owner.field(name);
  const declaration = part?.declaration ?? variableDeclarationOf(holder, name);
  return declaration && memberOf(holder, declaration);
}

/** A field that nothing declares, known from a write to it. */
function assignedField(owner: Holder, { file, node, key, isStatic, form }: Use): Member {
  const nameNode = node.type === "MemberExpression" ? node.property : node;
  const constant = form === "name" ? undefined : lookUp(file.source, plainNameOf(key), node);
  const hidden = constant && {
    visibility: visibilityOfPlace(constant),
    annotation: valueTypeOf(constant),
  };
  return memberOf(owner, { kind: "field", form, node, nameNode, key, isStatic, ...hidden });
}

function ownUses(holder: Holder, { key, isStatic }: Name): Use[] {
  return usesOfKey(holder.file, key)
    .on(holder)
    .filter((use) => use.isStatic === isStatic);
}

export const constructorOf = memoize((holder: Holder) =>
  holder.members.find((member) => member.kind === "constructor" && member.fn),
);
