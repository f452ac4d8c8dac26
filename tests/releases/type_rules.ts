/** Rules for the compiler, by which a type of today is compared with that of an earlier release. */

/** Compiles only if a value of the first type can be used as one of the second. */
export type Fits<From extends To, To> = [From, To];

/** Compiles only if no field is at fault, and otherwise names the fields. */
export type Keeps<Faulty extends never> = Faulty;

/** The fields of an option that are gone. An optional one can vanish without upsetting `Fits`. */
export type Given<First, Today> = Exclude<keyof First, keyof Today>;

/** The fields and methods of a result that are gone, or that an old script can no longer use. */
export type Returned<First, Today> = {
  [Key in keyof First]-?: Key extends keyof Today
    ? IsUsable<First[Key], Today[Key]> extends true ? never : Key
    : Key;
}[keyof First];

type IsUsable<First, Today> = [First] extends [(...args: infer Args) => infer Result]
  // A method's parameters are compared loosely, and so once more as those of a plain function.
  ? [Today] extends [First & ((...args: Args) => Result)] ? true : false
  : [Names<First>, Today] extends [Today, First | MoreNames<First, Today>] ? true
  : false;

type Names<Type> = Extract<Type, string>;

/** A union of names is open: it may gain names, though not become any string. */
type MoreNames<First, Today> = [Names<First>] extends [never] ? never
  : string extends Today ? never
  : Names<Today>;
