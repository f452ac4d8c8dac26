/** What users type for an item's fields, in the form that the editors take. */
import { DIALECTS } from "../dialects/mod.ts";
import { UsageError } from "../errors/errors.ts";
import type { PlannedDate } from "../model/dialect.ts";
import type { DialectName } from "../model/item.ts";
import { readWhen, whenReader } from "../session/read_when.ts";
import type { Session } from "../session/session.ts";

/** Controls other than the newline and the tab. A NUL would make the note a binary file. */
// deno-lint-ignore no-control-regex
const CONTROLS = /[\x00-\x08\x0e-\x1f\x7f]/g;

/** Any number of lines, with `\n` between them. */
export function readText(typed: string): string {
  return typed.toWellFormed().replace(/\r\n?|[\v\f\u0085\u2028\u2029]/g, "\n")
    .replace(CONTROLS, "").trim();
}

export function oneLine(text: string): string {
  return text.split("\n").map((line) => line.trim()).filter(Boolean).join(" ");
}

export function readTitle(typed: string): string {
  const title = oneLine(readText(typed));
  if (title === "") throw new UsageError("The title is empty", { remedy: "Give some words." });
  return title;
}

export function readPriority(typed: string | null): string | null {
  const value = String(typed ?? "none").trim().toUpperCase();
  return value === "NONE" ? null : value;
}

/** `#work`, `:work:home:` and `work,home` are all taken. */
export function readTags(typed: readonly string[]): string[] {
  const tags = typed.flatMap((text) => text.split(/^:.*:$/.test(text) ? ":" : ","));
  return [...new Set(tags.map((tag) => readText(tag).replace(/^#/, "")).filter(Boolean))];
}

/**
 * A typed date for a task: the next one that fits. A week or a month gives its first day, or today
 * if it is under way and the phrase names no year.
 */
export async function readPlannedDate(session: Session, phrase: string): Promise<PlannedDate> {
  const { from, to, time, endTime } = await readWhen(session, phrase, { prefer: "future" });
  const { today } = session.now();
  const underWay = from < today && today <= to && !/\d{4}/.test(phrase);
  return { day: underWay ? today : from, time, endTime };
}

/** A typed repeat rule, which each dialect gets in its own form. */
export interface Repeat {
  /** A repeater such as `+1w`, or words such as `every 2 weeks`. */
  readonly text: string;
  /** For a task of this dialect with this date. */
  writtenIn(dialect: DialectName, date: PlannedDate | null): string;
}

export async function readRepeat(session: Session, typed: string): Promise<Repeat> {
  const { asRepeater, readRule } = await import("../time/typed_rule.ts");
  const text = readRule(typed, (await whenReader(session, typed, { prefer: "future" })).attempt);
  return {
    text,
    writtenIn: (dialect, date) =>
      DIALECTS[dialect].repeatsInWords ? text : asRepeater(text, date?.day),
  };
}
