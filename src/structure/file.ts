import { getOrCreate, memoize, type Modelled } from "../memoize.js";
import type { ResolvedSettings } from "../settings.js";
import type { ClassNode, Node } from "../syntax/nodes.js";
import type { Source } from "../syntax/source.js";
import type { ClassDeclaration, Types } from "../types/checker.js";
import { ReadHolder } from "./holder.js";
import type { FileModel, Holder, Member, Project, Property } from "./model.js";

interface FileFacts {
  readonly source: Source;
  readonly filename: string;
  readonly isTypeScript: boolean;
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
  readonly isTypeScript: boolean;
  readonly settings: ResolvedSettings;
  readonly project: Project | undefined;
  readonly types: Types | undefined;
  readonly classNodes: readonly ClassNode[];
  readonly accessorHolders: readonly Holder[];
  readonly #classes = new Map<ClassNode, Holder>();

  constructor({ source, filename, isTypeScript, settings, project }: FileFacts) {
    this.source = source;
    this.filename = filename;
    this.isTypeScript = isTypeScript;
    this.settings = settings;
    this.project = project;
    this.types = project?.types;
    this.classNodes = classNodesOf(source);
    this.accessorHolders = this.classNodes.filter(hasAccessor).map((node) => this.classAt(node));
  }

  classAt(node: ClassNode): Holder {
    return getOrCreate(this.#classes, node, () => new ReadHolder(this, node));
  }

  classFor(declaration: ClassDeclaration): Holder | undefined {
    const node = this.types?.nodeOf(declaration);
    return node ? this.classAt(node) : this.project?.load(declaration);
  }

  memberAt(element: Node): Member | undefined {
    const body = element.parent;
    if (body?.type !== "ClassBody") return undefined;
    return membersByNode(this.classAt(body.parent)).get(element);
  }
}

export function propertiesIn(file: FileModel): Property[] {
  return file.accessorHolders.flatMap(({ properties }) => properties);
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

function hasAccessor(node: ClassNode): boolean {
  return node.body.body.some((element) =>
    "kind" in element
      ? element.kind === "get" || element.kind === "set"
      : element.type === "AccessorProperty",
  );
}
