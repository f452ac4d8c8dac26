/** Reads Obsidian Tasks' rules in words, such as `every 3 months on the 2nd last Monday`. */
import { type Weekday, WEEKDAY_NAMES } from "./civil.ts";
import { ENGLISH } from "./names.ts";
import type { EveryRule } from "./recurrence.ts";

const MONTH_NAMES = ENGLISH.months.map((name) => name.toLowerCase());
const ORDINALS = new Map([["first", 1], ["second", 2], ["third", 3], ["last", -1]]);
const SEPARATORS = [",", "and", "or"];
const WORKING_WEEK = [1, 2, 3, 4, 5];
const LONGEST_RULE = 1000;

const known = new Map<string, EveryRule | null>();

/** The rule that a text spells, or null. Words after a complete rule are ignored. */
export function parseEvery(text: string): EveryRule | null {
  if (text.length > LONGEST_RULE) return null;
  let rule = known.get(text);
  if (rule === undefined) {
    if (known.size >= 1000) known.clear();
    known.set(text, rule = new RuleReader(text).rule());
  }
  return rule;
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

  rule(): EveryRule | null {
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
      whenDone: this.#words.slice(-2).join(" ") === "when done",
    };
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
      this.#take("on");
      this.#take("the");
      this.#list(() => this.#monthDay(this.#ordinal()));
      return "w";
    }
    return this.#list(() => this.#month()) && this.#on() ? "y" : null;
  }

  /** Reads the optional `on …` part, and says whether it is sound. */
  #on(): boolean {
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
    } while (this.#separator() || this.#take("the", "on", "in"));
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
