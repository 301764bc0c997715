import type { TSESTree } from "@typescript-eslint/utils";
import { constantOf, type Primitive } from "../../syntax/values.js";

const [UNDEFINED, NULL, FALSE, TRUE, ZERO, NAN, NONZERO, EMPTY_TEXT, TEXT] = [
  1, 2, 4, 8, 16, 32, 64, 128, 256,
];
const [BIG_ZERO, BIG, SYMBOL, OBJECT, ARRAY, FUNCTION] = [512, 1024, 2048, 4096, 8192, 16384];
const ANY = 32767;
const FALSY = UNDEFINED | NULL | FALSE | ZERO | NAN | EMPTY_TEXT | BIG_ZERO;

/** Sets of values, as bits: those that JavaScript's tests of truth and type tell apart. */
export const Kinds = {
  any: ANY,
  undefined: UNDEFINED,
  null: NULL,
  nullish: UNDEFINED | NULL,
  false: FALSE,
  true: TRUE,
  boolean: FALSE | TRUE,
  zero: ZERO,
  nan: NAN,
  nonzero: NONZERO,
  number: ZERO | NAN | NONZERO,
  emptyText: EMPTY_TEXT,
  text: TEXT,
  string: EMPTY_TEXT | TEXT,
  bigint: BIG_ZERO | BIG,
  symbol: SYMBOL,
  array: ARRAY,
  function: FUNCTION,
  object: OBJECT | ARRAY | FUNCTION,
  plainObject: OBJECT,
  falsy: FALSY,
  truthy: ANY & ~FALSY,
};

/** What `typeof` says of each kind. */
export const KINDS_BY_TYPE: ReadonlyMap<unknown, number> = new Map([
  ["undefined", UNDEFINED],
  ["boolean", Kinds.boolean],
  ["number", Kinds.number],
  ["string", Kinds.string],
  ["bigint", Kinds.bigint],
  ["symbol", SYMBOL],
  ["function", FUNCTION],
  ["object", NULL | OBJECT | ARRAY],
]);

/** What is known of a value. */
export interface Shape {
  readonly kinds: number;
  /** Taken as a number, it lies between these, or is `NaN`. */
  readonly min: number;
  readonly max: number;
  /** Taken as an integer, it has these bits set, and these clear. */
  readonly ones: number;
  readonly zeros: number;
}

export const ANYTHING: Shape = { kinds: ANY, min: -Infinity, max: Infinity, ones: 0, zeros: 0 };

export function ofKinds(kinds: number): Shape {
  return { ...ANYTHING, kinds };
}

export function isOnly({ kinds }: Shape, allowed: number): boolean {
  return (kinds & ~allowed) === 0;
}

export function shapeOfConstant(value: Primitive): Shape {
  switch (typeof value) {
    case "number": {
      if (Number.isNaN(value)) return ofKinds(NAN);
      const kinds = value === 0 ? ZERO : NONZERO;
      return { kinds, min: value, max: value, ones: value | 0, zeros: ~value };
    }
    case "string":
      return ofKinds(value ? TEXT : EMPTY_TEXT);
    case "boolean":
      return ofKinds(value ? TRUE : FALSE);
    case "bigint":
      return ofKinds(value ? BIG : BIG_ZERO);
    default:
      return ofKinds(value === null ? NULL : UNDEFINED);
  }
}

/** What is known of a value that has both shapes. */
export function both(a: Shape, b: Shape): Shape {
  const min = Math.max(a.min, b.min);
  const max = Math.min(a.max, b.max);
  const ones = a.ones | b.ones;
  const zeros = a.zeros | b.zeros;
  const excluded = (min > 0 || max < 0 ? ZERO : 0) | (ones === 0 ? 0 : FALSY);
  return { kinds: a.kinds & b.kinds & ~excluded, min, max, ones, zeros };
}

/** What is known of a value that has one of two shapes. */
export function eitherShape(a: Shape, b: Shape): Shape {
  if (a === b) return a;
  const [min, max] = [Math.min(a.min, b.min), Math.max(a.max, b.max)];
  return { kinds: a.kinds | b.kinds, min, max, ones: a.ones & b.ones, zeros: a.zeros & b.zeros };
}

/** The values that an annotation allows. A type that is only named may be anything. */
export function kindsOfType(type: TSESTree.TypeNode | undefined): number {
  switch (type?.type) {
    case "TSUnionType":
      return type.types.reduce((kinds, part) => kinds | kindsOfType(part), 0);
    case "TSLiteralType": {
      const constant = constantOf(type.literal);
      return constant ? shapeOfConstant(constant.value).kinds : ANY;
    }
    case "TSArrayType":
    case "TSTupleType":
      return ARRAY;
    case "TSBooleanKeyword":
      return Kinds.boolean;
    case "TSFunctionType":
      return FUNCTION;
    case "TSNullKeyword":
      return NULL;
    case "TSNumberKeyword":
      return Kinds.number;
    case "TSStringKeyword":
      return Kinds.string;
    case "TSUndefinedKeyword":
      return UNDEFINED;
    default:
      return ANY;
  }
}
