import { getOrCreate, memoize, type Modelled } from "../memoize.js";
import type { ResolvedSettings } from "../settings.js";
import type { ClassNode, Node } from "../syntax/nodes.js";
import type { Source } from "../syntax/source.js";
import type { Types } from "../types/checker.js";
import type { ClassDeclaration } from "../types/class-types.js";
import { ReadHolder } from "./holder.js";
import { hasAccessor } from "./holders/classes.js";
import { isClass } from "./holders/definitions.js";
import { mayDeclareOutsideClasses, outlinesIn } from "./holders/outlines.js";
import type { Language } from "./language.js";
import type { FileModel, Holder, Member, Project, Property } from "./model.js";

interface FileFacts {
  readonly source: Source;
  readonly filename: string;
  readonly language: Language;
  readonly settings: ResolvedSettings;
  readonly project?: Project | undefined;
}

export function modelFile(facts: FileFacts): FileModel {
  return new ReadFile(facts);
}

class ReadFile implements FileModel {
  readonly facts: Modelled["facts"] = [];
  readonly source: Source;
  readonly filename: string;
  readonly language: Language;
  readonly isTypeScript: boolean;
  readonly settings: ResolvedSettings;
  readonly project: Project | undefined;
  readonly types: Types | undefined;
  readonly classNodes: readonly ClassNode[];
  readonly #byNode = new Map<Node, Holder>();

  constructor({ source, filename, language, settings, project }: FileFacts) {
    this.source = source;
    this.filename = filename;
    this.language = language;
    this.isTypeScript = language === "typescript";
    this.settings = settings;
    this.project = project;
    this.types = project?.types;
    this.classNodes = classNodesOf(source);
  }

  get holders(): readonly Holder[] {
    return holdersIn(this);
  }

  get accessorHolders(): readonly Holder[] {
    return accessorHoldersIn(this);
  }

  classAt(node: ClassNode): Holder {
    return getOrCreate(this.#byNode, node, () => new ReadHolder(this, node));
  }

  holderAt(node: Node): Holder | undefined {
    return isClass(node) || outlinesIn(this).byNode.has(node)
      ? getOrCreate(this.#byNode, node, () => new ReadHolder(this, node))
      : undefined;
  }

  classFor(declaration: ClassDeclaration): Holder | undefined {
    const node = this.types?.nodeOf(declaration);
    return node ? this.classAt(node) : this.project?.load(declaration);
  }

  memberAt(element: Node): Member | undefined {
    const body = element.parent;
    if (body?.type === "ClassBody") return membersByNode(this.classAt(body.parent)).get(element);
    const home = outlinesIn(this).byMember.get(element);
    const holder = home && this.holderAt(home.outline.node);
    return holder && membersByNode(holder).get(home.declaration.node);
  }
}

const holdersIn = memoize((file: FileModel) =>
  [...new Set([...file.classNodes, ...outlinesIn(file).byNode.keys()])].flatMap(
    (node) => file.holderAt(node) ?? [],
  ),
);

const accessorHoldersIn = memoize((file: FileModel) =>
  mayDeclareOutsideClasses(file)
    ? file.holders.filter(
        ({ classNode, properties }) =>
          properties.length > 0 || (classNode && hasAccessor(classNode)),
      )
    : file.classNodes.filter(hasAccessor).map((node) => file.classAt(node)),
);

/** The properties of a file, for a rule that is about method pairs too. */
export function allPropertiesIn(file: FileModel): Property[] {
  return file.accessorHolders.flatMap(({ properties }) => properties);
}

/** The properties that run code when they merely seem to be read or written. */
export function propertiesIn(file: FileModel): Property[] {
  return allPropertiesIn(file).filter(({ isMethodPair }) => !isMethodPair);
}

export function gettersIn(file: FileModel): Member[] {
  return propertiesIn(file).flatMap(({ getter }) => getter ?? []);
}

const membersByNode = memoize(
  ({ members }: Holder) => new Map(members.map((member) => [member.node, member])),
);

/** The scope analysis has already found every class, which spares a walk of the file. */
function classNodesOf(source: Source): ClassNode[] {
  const nodes: ClassNode[] = [];
  if (!source.text.includes("class")) return nodes;
  for (const scope of source.scopeManager?.scopes ?? []) {
    if (scope.type === "class") nodes.push(scope.block);
  }
  return nodes;
}
