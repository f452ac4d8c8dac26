/** What a parent shows in a column, from its children's values: the `{+}` of `%Cost{+}`. */
import { Decimal } from "../../deps/decimal.ts";
import { RefusalError } from "../../errors/errors.ts";
import { printf } from "../formulas/printf.ts";
import { minuteOf } from "../../time/civil.ts";
import { parseDuration } from "../../time/duration.ts";
import { dayAt, formatDuration, parseTime } from "../../time/iso.ts";
import type { Now } from "../../time/now.ts";
import { orgDuration } from "./cells.ts";

type Summary = (values: readonly string[]) => string;

const sum = (xs: readonly Decimal[]) => xs.reduce((a, b) => a.plus(b), new Decimal(0));
const FOLDS = new Map<string, (xs: readonly Decimal[]) => Decimal>([
  ["+", sum],
  ["min", (xs) => xs.reduce((a, b) => b.lt(a) ? b : a)],
  ["max", (xs) => xs.reduce((a, b) => b.gt(a) ? b : a)],
  ["mean", (xs) => sum(xs).div(xs.length)],
]);

export function summaryOf(written: string, now: Now): Summary {
  const [type, format] = (written === "$" ? "+;%.2f" : written).split(";") as [string, string?];
  const unreadable = (value: string): never => {
    throw new RefusalError(`Cannot sum up "${value}" as {${written}}`, {
      remedy: "Correct that property.",
    });
  };
  const number = (value: string) =>
    /^[-+]?(?:\d{1,30}(?:\.\d*)?|\.\d+)$/.test(value) ? new Decimal(value) : unreadable(value);

  if (type === "X" || type === "X/" || type === "X%") return (values) => checkboxes(type, values);
  if (type === "est+") {
    return (values) => {
      const ranges = values.map((value) => value.split("-", 2).map((end) => number(end.trim())));
      const mean = sum(ranges.map((ends) => sum(ends).div(ends.length)));
      const spread = sum(ranges.map(([low, high = low]) => high.minus(low).div(2).pow(2))).sqrt();
      return [mean.minus(spread), mean.plus(spread)].map((end) => printf(format ?? "%.0f", end))
        .join("-");
    };
  }
  const fold = FOLDS.get(type === ":" ? "+" : type.replace(/^[:@]/, ""));
  if (!fold) {
    throw new RefusalError(`The summary type {${written}} is not supported`, {
      remedy: "Use one of + $ min max mean X X/ X% : :min :max :mean @min @max @mean est+.",
    });
  }
  if (type[0] === ":" || type[0] === "@") {
    const minutesOf = (value: string) => {
      const day = type[0] === "@" ? dayAt(value, 1) ?? null : null;
      if (day === null) return parseDuration(value) ?? unreadable(value);
      return minuteOf(now) -
        minuteOf({ day, time: parseTime(/\d\d?:\d\d/.exec(value)?.[0] ?? "") });
    };
    return (values) => {
      const minutes = fold(values.map((value) => new Decimal(minutesOf(value)))).floor().toNumber();
      if (type[0] === "@") {
        return `${Math.floor(minutes / 1440)}d ${Math.floor(minutes % 1440 / 60)}h ${
          minutes % 60
        }min`;
      }
      return values.some((value) => /[a-z]/.test(value))
        ? orgDuration(minutes)
        : formatDuration(minutes);
    };
  }
  return (values) => {
    const result = fold(values.map(number));
    if (format) return printf(format, result);
    const float = type === "mean" || (type === "+" && values.some((value) => value.includes(".")));
    return float && result.isInteger() ? result.toFixed(1) : `${result.toNumber()}`;
  };
}

function checkboxes(type: string, values: readonly string[]): string {
  const done = values.filter((value) => /^\[(?:X|100%|([1-9]\d*)\/\1)\]$/.test(value)).length;
  if (type === "X/") return `[${done}/${values.length}]`;
  if (type === "X%") return `[${Math.round(100 * done / values.length)}%]`;
  return done === values.length ? "[X]" : done > 0 ? "[-]" : "[ ]";
}
