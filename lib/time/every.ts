/** Reads Obsidian Tasks' rules in words, such as `every 3 months on the 2nd last Monday`. */
import { type Day, validDay, type Weekday, WEEKDAY_NAMES } from "./civil.ts";
import { parseDay } from "./iso.ts";
import { ENGLISH } from "./names.ts";
import type { EveryRule, WrittenRule } from "./recurrence.ts";

const MONTH_NAMES = ENGLISH.months.map((name) => name.toLowerCase());
const ORDINALS = new Map([["first", 1], ["second", 2], ["third", 3], ["last", -1]]);
const SEPARATORS = [",", "and", "or"];
const WORKING_WEEK = [1, 2, 3, 4, 5];
const LONGEST_RULE = 1000;

const known = new Map<string, WrittenRule | null>();

/** The rule that a text spells, or null. Words after a complete rule are its `ignored`. */
export function parseEvery(text: string): WrittenRule | null {
  if (text.length > LONGEST_RULE) return null;
  let rule = known.get(text);
  if (rule === undefined) {
    if (known.size >= 1000) known.clear();
    known.set(text, rule = new RuleReader(text).rule());
  }
  return rule;
}

/** A rule's text with another number in its `for 3 times`. */
export function withTimes(text: string, times: number): string {
  return text.replace(/(?<=\bfor\s+)\d+(?=\s+times?\b)/i, String(times));
}

class RuleReader {
  readonly #words: string[];
  #at = 0;
  readonly #months: number[] = [];
  readonly #monthDays: number[] = [];
  readonly #weekdays: { weekday: Weekday; nth: number }[] = [];
  readonly #weekNumbers: number[] = [];

  constructor(text: string) {
    this.#words = text.toLowerCase().match(/,|[^\s,!]+/g) ?? [];
  }

  rule(): WrittenRule | null {
    if (!this.#take("every")) return null;
    const written = this.#number() ?? 1;
    const body = written > 0 ? this.#body() : null;
    if (body === null) return null;
    // Dates have no time of day, so a step shorter than a day lands on the next one.
    const perDay = body === "h" ? 24 : body === "min" ? 1440 : 1;
    return {
      type: "every",
      count: Math.max(1, Math.floor(written / perDay)),
      unit: body === "h" || body === "min" ? "d" : body,
      months: this.#months,
      monthDays: this.#monthDays,
      weekdays: this.#weekdays,
      weekNumbers: this.#weekNumbers,
      ...this.#ending(),
    };
  }

  #ending(): Pick<WrittenRule, "whenDone" | "until" | "times" | "ignored"> {
    let whenDone = false;
    let until: Day | null = null;
    let times: number | null = null;
    const ignored: string[] = [];
    while (this.#word !== "") {
      const before = this.#at;
      if (this.#take("when") && this.#take("done")) {
        whenDone = true;
        continue;
      }
      this.#at = before;
      if (until === null && this.#take("until") && (until = this.#date()) !== null) continue;
      this.#at = before;
      if (times === null && this.#take("for") && (times = this.#times()) !== null) continue;
      this.#at = before + 1;
      if (this.#words[before] !== ",") ignored.push(this.#words[before]);
    }
    return { whenDone, until, times, ignored: ignored.join(" ") };
  }

  /** `2026-03-29` or `March 29, 2026` */
  #date(): Day | null {
    const month = this.#name(MONTH_NAMES, 3) + 1;
    if (month === 0) return parseDay(this.#words[this.#at++] ?? "");
    const day = this.#number() ?? this.#ordinal();
    this.#take(",");
    const year = this.#word.length === 4 ? this.#number() : null;
    return day === null || year === null ? null : validDay(year, month, day);
  }

  #times(): number | null {
    const times = this.#number();
    return times && this.#take("times", "time") ? times : null;
  }

  #body(): EveryRule["unit"] | "h" | "min" | null {
    if (this.#take("day", "days")) return "d";
    if (this.#workingWeek()) return "w";
    if (this.#take("hour", "hours")) return this.#on() ? "h" : null;
    if (this.#take("minute", "minutes")) return this.#on() ? "min" : null;
    if (this.#take("week", "weeks")) return this.#on() ? "w" : null;
    if (this.#take("month", "months")) return this.#on() ? "m" : null;
    if (this.#take("year", "years")) return this.#on() ? "y" : null;
    if (this.#list(() => this.#weekday(0))) {
      const end = this.#at;
      this.#take("on");
      this.#take("the");
      if (!this.#list(() => this.#monthDay(this.#ordinal()))) this.#at = end;
      return "w";
    }
    return this.#list(() => this.#month()) && this.#on() ? "y" : null;
  }

  /** Reads the optional `on …` part, and says whether it is sound. */
  #on(): boolean {
    let end = this.#at;
    if (!this.#take("on", "in", "the")) return true;
    do {
      this.#take("the");
      const nth = this.#ordinal();
      if (nth !== null) {
        if (nth === 0 || Math.abs(nth) > 366) return false;
        if (!this.#weekday(nth)) this.#monthDay(nth);
      } else if (this.#take("week", "weeks")) {
        if (!this.#list(() => this.#weekNumber())) return false;
      } else if (!this.#weekday(0) && !this.#workingWeek() && !this.#month()) break;
      end = this.#at;
    } while (this.#separator() || this.#take("the", "on", "in"));
    this.#at = end;
    return true;
  }

  /** Reads entries with separators between them, and says whether there was one. */
  #list(entry: () => boolean): boolean {
    if (!entry()) return false;
    for (let before = this.#at; this.#separator(); before = this.#at) {
      if (entry()) continue;
      this.#at = before;
      break;
    }
    return true;
  }

  /** `, and` counts as one. */
  #separator(): boolean {
    const before = this.#at;
    while (SEPARATORS.includes(this.#word)) this.#at++;
    return this.#at > before;
  }

  #ordinal(): number | null {
    const digits = /^(\d{1,9})(?:st|nd|rd|th)$/.exec(this.#word);
    const nth = digits ? Number(digits[1]) : ORDINALS.get(this.#word);
    if (nth === undefined) return null;
    this.#at++;
    return nth > 0 && this.#take("last") ? -nth : nth;
  }

  #monthDay(nth: number | null): boolean {
    if (nth === null) return false;
    this.#monthDays.push(nth);
    this.#take("day", "days");
    return true;
  }

  #weekday(nth: number): boolean {
    const weekday = this.#name(WEEKDAY_NAMES, 2);
    if (weekday >= 0) this.#weekdays.push({ weekday, nth });
    return weekday >= 0;
  }

  #workingWeek(): boolean {
    if (!this.#take("weekday", "weekdays")) return false;
    for (const weekday of WORKING_WEEK) this.#weekdays.push({ weekday, nth: 0 });
    return true;
  }

  #month(): boolean {
    const index = this.#name(MONTH_NAMES, 3);
    if (index >= 0) this.#months.push(index + 1);
    return index >= 0;
  }

  #weekNumber(): boolean {
    const week = this.#number();
    if (week !== null) this.#weekNumbers.push(week);
    return week !== null;
  }

  /** The index of the name that the next word is the start or the plural of, or -1. */
  #name(names: readonly string[], shortest: number): number {
    const word = this.#word;
    if (word.length < shortest) return -1;
    const index = names.findIndex((name) => name.startsWith(word) || word === `${name}s`);
    if (index >= 0) this.#at++;
    return index;
  }

  #number(): number | null {
    return /^\d{1,9}$/.test(this.#word) ? Number(this.#words[this.#at++]) : null;
  }

  #take(...words: string[]): boolean {
    const found = words.includes(this.#word);
    if (found) this.#at++;
    return found;
  }

  get #word(): string {
    return this.#words[this.#at] ?? "";
  }
}
