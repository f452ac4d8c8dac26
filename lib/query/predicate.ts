/** What queries, Org's matches and md-agenda's filters all compile to. */
import { UsageError } from "../errors/errors.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { folded } from "../text/names.ts";

export type Predicate = (item: ParsedItem) => boolean;

export type QuerySession = Pick<
  Session,
  "settings" | "setup" | "zone" | "paths" | "notes" | "now" | "calendar"
>;

export type Operator = "=" | "!=" | "<" | "<=" | ">" | ">=";

export function allOf(tests: readonly Predicate[]): Predicate {
  return tests.length === 1 ? tests[0] : (item) => tests.every((test) => test(item));
}

export function anyOf(tests: readonly Predicate[]): Predicate {
  return tests.length === 1 ? tests[0] : (item) => tests.some((test) => test(item));
}

export function not(test: Predicate): Predicate {
  return (item) => !test(item);
}

export function holds<T extends string | number>(left: T, operator: Operator, right: T): boolean {
  switch (operator) {
    case "=":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">":
      return left > right;
    case ">=":
      return left >= right;
  }
}

/** Text for comparing without regard to letter case, or to how accents and spaces are encoded. */
export function fold(text: string): string {
  return folded(text).replaceAll("\xa0", " ").replaceAll("ς", "σ");
}

/** A stretch of a query or a match. */
export interface QuerySpan {
  readonly source: string;
  readonly start: number;
  readonly end: number;
}

export function faultAt(
  { source, start, end }: QuerySpan,
  cause: string,
  remedy?: string,
): UsageError {
  const excerpt = source.replace(/\s/g, " ");
  return new UsageError(cause, {
    excerpt,
    column: start + 1,
    length: Math.max(1, end - start),
    remedy,
  });
}
