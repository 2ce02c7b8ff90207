/** The types that generated modules are written in. Stored modules name them, so none may be removed or narrowed. */

/** A string in the data, for which `encode` also takes a `T`. The mark exists only for the type checker. */
export type TextOr<T> = string & { readonly "~or"?: T };

/** A decimal number as it was written, such as `"100.10"`. */
export type Decimal = TextOr<number | bigint>;
/** An `xs:date` or `xs:dateTime` as it was written. */
export type DateText = TextOr<Date>;
/** Binary data as it was written, in base64 or hexadecimal. */
export type Binary = TextOr<Uint8Array>;
/** A number, or the digits of one that is not a safe integer. */
export type Integer = number | `${bigint}`;
/** An `xs:float` or `xs:double`. The strings stand for what JSON cannot hold. */
export type Float = number | "INF" | "-INF" | "NaN" | "-0";

/** A derived type in the place of its base, where `$type` is required. */
export type Typed<T extends { $type?: string }> = T & { $type: NonNullable<T["$type"]> };

/** An element that may be nil: `null`, or `$nil` beside its attributes, whose keys are `Attribute`. */
export type Nillable<T, Attribute extends string> =
  | null
  | (T extends readonly unknown[] | string | number | boolean
      ? T
      : string extends keyof T
        ? T
        : (T & { $nil?: never }) | Nil<T, Attribute | "$type" | "$anyAttributes">);

/** A nil element, which has only the `Kept` keys of `T`. */
export type Nil<T, Kept> = { $nil: true } & Pick<T, Extract<keyof T, Kept>> & {
    [Key in Exclude<keyof T, Kept>]?: never;
  };

/**
 * What `encode` takes for data of the type `T`: that data, a bare value for `{ $value }`, and a number, `bigint`, `Date`
 * or `Uint8Array` where the type can hold one. If `Streamed` is true, any iterable will do for an array.
 */
export type Input<T, Streamed extends boolean = false> = T extends string
  ? "~or" extends keyof T
    ? string | NonNullable<T["~or"]>
    : T
  : T extends number
    ? T | (number extends T ? bigint : never)
    : T extends readonly (infer Item)[]
      ? | readonly Input<Item, Streamed>[]
        | (Streamed extends true ? (Iterable<Input<Item, true>> & object) | AsyncIterable<Input<Item, true>> : never)
      : T extends object
        ? string extends keyof T
          ? T[keyof T] extends never
            ? T
            : unknown
          : | {
                readonly [Key in keyof T]: Key extends "$any"
                  ? readonly ({ name: string; data: unknown } | { name: string; xml: string })[]
                  : Input<T[Key], Streamed> | (undefined extends T[Key] ? undefined : never);
              }
            | (T extends { $value: infer Value } ? ({ $value: Value } extends T ? Input<Value> : never) : never)
        : T;
