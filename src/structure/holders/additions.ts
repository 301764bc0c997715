import type { TSESTree } from "@typescript-eslint/utils";
import {
  type Call,
  calleeName,
  type Node,
  qualifiedCalleeName,
  unwrap,
} from "../../syntax/nodes.js";
import type { Source } from "../../syntax/source.js";
import { linksPrototypes } from "../../vocabulary/forms.js";
import type { Declaration } from "../model.js";
import { declaresAccessor, namedBy } from "./declaration.js";
import { definitionOf, prototypeOwnerOf } from "./definitions.js";
import { holding, readDescriptor, readDescriptorList, readDescriptorMap } from "./descriptors.js";
import { hasBorrowedMembers, readLiteral } from "./literals.js";

/** Code that gives an object members or a base. */
export interface Addition {
  readonly target: Node;
  /** Set where the members go to the prototype of `target`, and not to `target` itself. */
  readonly isOnPrototype?: boolean;
  readonly declarations: readonly Declaration[];
  readonly superClass?: Node | undefined;
  /** Whether it also brings members that cannot be seen. */
  readonly isOpen?: boolean;
}

export function additionsAt(source: Source, node: Node): Addition[] {
  if (node.type === "CallExpression") return byCall(source, node);
  return node.type === "AssignmentExpression" ? byAssignment(source, node) : [];
}

function byAssignment(source: Source, node: TSESTree.AssignmentExpression): Addition[] {
  const left = unwrap(node.left);
  if (node.operator !== "=" || left.type !== "MemberExpression") return [];
  if (prototypeOwnerOf(left)) return madeOf(source, left, node.right);
  const name = namedBy(source, left.property, left.computed);
  const declaration = { node, isStatic: false, ...name, ...holding(node.right) };
  return [{ target: left.object, declarations: [declaration] }];
}

function byCall(source: Source, call: Call): Addition[] {
  const [target, second, third] = call.arguments;
  if (!target || !second) return [];
  switch (qualifiedCalleeName(call)) {
    case "Object.defineProperty":
    case "Reflect.defineProperty": {
      const name = namedBy(source, second, true);
      return third ? [{ target, declarations: readDescriptor(name, third, call) }] : [];
    }
    case "Object.defineProperties":
      return [{ target, declarations: readDescriptorMap(source, second) }];
    case "Object.create":
      return madeOf(source, call, call);
    case "Object.assign":
      return prototypeOwnerOf(definitionOf(source, target))
        ? copiedFrom(source, target, call.arguments.slice(1))
        : [];
    case "Object.setPrototypeOf":
      return prototypeOwnerOf(target) ? [extending(target, prototypeOwnerOf(second))] : [];
  }
  if (linksPrototypes(calleeName(call)))
    return [{ ...extending(target, second), isOnPrototype: true }];
  return [
    { target, isOnPrototype: true, declarations: readDescriptorList(source, second) },
    { target, declarations: readDescriptorList(source, third) },
  ].filter(({ declarations }) => declarations.length > 0);
}

/** What an object gets from the expression that creates it. */
function madeOf(source: Source, target: Node, expression: Node): Addition[] {
  const node = unwrap(expression);
  if (node.type === "ObjectExpression") {
    return [{ target, declarations: readLiteral(source, node), isOpen: hasBorrowedMembers(node) }];
  }
  if (node.type === "NewExpression") return [extending(target, node.callee)];
  const [first, ...rest] = node.type === "CallExpression" ? node.arguments : [];
  const maker = node.type === "CallExpression" ? qualifiedCalleeName(node) : undefined;
  if (first && maker === "Object.assign") {
    return [...madeOf(source, target, first), ...copiedFrom(source, target, rest)];
  }
  if (maker !== "Object.create") return [extending(target, undefined)];
  const declarations = readDescriptorMap(source, rest[0]);
  return [{ ...extending(target, prototypeOwnerOf(first)), declarations }];
}

/** `Object.assign` copies what a getter returns, and not the getter. */
function copiedFrom(source: Source, target: Node, origins: readonly Node[]): Addition[] {
  return origins.map((origin) => {
    const node = unwrap(origin);
    if (node.type !== "ObjectExpression") return extending(target, undefined);
    const declarations = readLiteral(source, node).filter((one) => !declaresAccessor(one));
    return { target, declarations, isOpen: hasBorrowedMembers(node) };
  });
}

function extending(target: Node, superClass: Node | undefined): Addition {
  return { target, declarations: [], superClass, isOpen: !superClass };
}
