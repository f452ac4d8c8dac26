/**
 * A repeat rule. It is expanded as if its zone were UTC, so on the wall clock: rrule-temporal knows
 * no `VTIMEZONE`, and drops a time that a change of the clocks skips.
 */
import { ICAL } from "../../deps/ical.ts";
import { RRuleTemporal } from "../../deps/rrule_temporal.ts";
import { LIMITS } from "../../errors/limits.ts";
import { Unreadable } from "./components.ts";
import { DAY, instantAt, readTime, type Time } from "./values.ts";

/** The wall-clock starts that a rule gives between two such times, both included. */
export type Rule = (from: number, to: number) => number[];

/** A rule, or a whole calendar, has more occurrences in the window than are allowed. */
export class TooMany extends Error {}

/** `asLast` may correct the reading of `UNTIL`. */
export function readRule(text: string, start: Time, asLast = (until: Time) => until): Rule {
  const parts = new Map(
    text.toUpperCase().replace(/\s/g, "").split(";").filter(Boolean)
      .map((part) => part.split("=") as [string, string]),
  );
  const until = parts.has("UNTIL") ? asLast(readTime(parts.get("UNTIL") ?? "", "UNTIL")) : null;
  parts.delete("UNTIL");
  // Some programs write a count of -1 beside the last date.
  if (until && Number(parts.get("COUNT")) < 1) parts.delete("COUNT");
  let rule = compile(parts, start, text);

  // The start is the first of the count, even where the rule would not give it.
  const count = Number(parts.get("COUNT"));
  if (count > 0 && between(rule, start.wall, start.wall).length === 0) {
    rule = compile(parts.set("COUNT", `${count - 1}`), start, text);
  }

  const zone = until?.zone && start.zone;
  const last = until === null ? Infinity : until.wall + (until.isDate ? DAY - 1 : 0);
  return (from, to) => {
    const end = Math.min(to, last + DAY);
    if (end < Math.max(from, start.wall)) return [];
    return between(rule, from, end)
      .filter((wall) => wall < last - DAY || instantAt(wall, zone ?? null) <= last);
  };
}

const PARTS =
  /^(?:FREQ|COUNT|INTERVAL|WKST|RSCALE|SKIP|X-.*|BY(?:SECOND|MINUTE|HOUR|(?:MONTH|YEAR)?DAY|WEEKNO|MONTH|SETPOS))$/;

function compile(parts: ReadonlyMap<string, string>, start: Time, text: string): RRuleTemporal {
  const rule = [...parts].map((part) => part.join("=")).join(";");
  const first = new Date(start.wall * 1000).toISOString().replace(/[-:]|\.000/g, "");
  try {
    // rrule-temporal passes over an unknown part, and over a value such as BYMONTH=13.
    if (!parts.keys().every((name) => PARTS.test(name))) throw new SyntaxError(rule);
    ICAL.Recur.fromString(rule);
    return new RRuleTemporal({
      rruleString: `DTSTART:${first}\nRRULE:${rule}`,
      maxIterations: LIMITS.agendaRows,
    });
  } catch {
    throw new Unreadable(`has an unreadable rule, "${text}"`);
  }
}

function between(rule: RRuleTemporal, from: number, to: number): number[] {
  try {
    return rule.between(new Date(from * 1000), new Date(to * 1000), true)
      .map(({ epochMilliseconds }) => epochMilliseconds / 1000);
  } catch (error) {
    if (/^Maximum /.test((error as Error).message)) throw new TooMany();
    throw new Unreadable("has a rule that cannot be followed");
  }
}
