import { getOrCreate, memoize, type Modelled } from "../memoize.js";
import type { ClassNode, Node } from "../syntax/nodes.js";
import type { Source } from "../syntax/source.js";
import type { ClassDeclaration, Types } from "../types/checker.js";
import { ClassModel } from "./class.js";
import type { Member, Property } from "./members.js";

/** What type information adds to a file. */
export interface Project {
  readonly types: Types;
  /** The model of a class in another file, if it can be read. */
  load(declaration: ClassDeclaration): ClassModel | undefined;
}

interface FileFacts {
  readonly source: Source;
  readonly filename: string;
  readonly isTypeScript: boolean;
  readonly naming: readonly string[];
  readonly project?: Project | undefined;
}

/** One file. Its classes are modelled when first asked for. */
export class FileModel implements Modelled {
  readonly facts: Modelled["facts"] = [];
  readonly source: Source;
  readonly filename: string;
  readonly isTypeScript: boolean;
  readonly naming: readonly string[];
  readonly project: Project | undefined;
  readonly types: Types | undefined;
  readonly classNodes: readonly ClassNode[];
  /** The classes that declare a getter, a setter or an `accessor`. */
  readonly accessorClasses: readonly ClassModel[];
  readonly #classes = new Map<ClassNode, ClassModel>();

  constructor({ source, filename, isTypeScript, naming, project }: FileFacts) {
    this.source = source;
    this.filename = filename;
    this.isTypeScript = isTypeScript;
    this.naming = naming;
    this.project = project;
    this.types = project?.types;
    this.classNodes = classNodesOf(source);
    this.accessorClasses = this.classNodes.filter(hasAccessor).map((node) => this.classAt(node));
  }

  classAt(node: ClassNode): ClassModel {
    return getOrCreate(this.#classes, node, () => new ClassModel(this, node));
  }

  /** The model of a class that the type checker pointed to, in this file or another. */
  classFor(declaration: ClassDeclaration): ClassModel | undefined {
    const node = this.types?.nodeOf(declaration);
    return node ? this.classAt(node) : this.project?.load(declaration);
  }

  /** The member that an element of a class body declares. */
  memberAt(element: Node): Member | undefined {
    const body = element.parent;
    if (body?.type !== "ClassBody") return undefined;
    return membersByNode(this.classAt(body.parent)).get(element);
  }
}

export function propertiesIn(file: FileModel): Property[] {
  return file.accessorClasses.flatMap(({ properties }) => properties);
}

export function gettersIn(file: FileModel): Member[] {
  return propertiesIn(file).flatMap(({ getter }) => getter ?? []);
}

const membersByNode = memoize(
  ({ members }: ClassModel) => new Map(members.map((member) => [member.node, member])),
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
