/** What formulas compute with, how a cell's text becomes it, and Calc's operators on it. */
import { dayOf, FIRST_DAY, LAST_DAY, type Moment, momentAt } from "../../time/civil.ts";
import { parseDuration } from "../../time/duration.ts";
import { dayAt, parseMoment, parseTime } from "../../time/iso.ts";
import { type Arithmetic, exact, Fault, isInteger, type Num, quoted } from "./arithmetic.ts";
import type { Modes } from "./modes.ts";

export type Scalar =
  | Num
  /** Days, counted as Calc does. A float has a time of day. */
  | { readonly kind: "date"; readonly days: Num }
  | { readonly kind: "text"; readonly text: string };

export type Value = Scalar | { readonly kind: "vector"; readonly items: readonly Scalar[] };

/** The day before Calc's day 1. */
export const DAY_ZERO = dayOf(0, 12, 31);

const LEADING_NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/i;
const TIME = /^(-?)(\d{1,15}):(\d{1,15})(?::(\d{1,15}))?$/;

export function asNumber(value: Value, math: Arithmetic): Num {
  if (value.kind === "exact" || value.kind === "float") return value;
  if (value.kind !== "text") {
    throw new Fault(`A ${value.kind === "date" ? "date" : "range"} stands where a number must`);
  }
  if (value.text === "pi") return math.float(math.Wide.acos(-1));
  if (value.text === "e") return math.float(math.Wide.exp(1));
  throw new Fault(
    `${quoted(value.text)} is not a number`,
    TIME.test(value.text)
      ? "Add ;U, ;T or ;t to the formula to count with times, or ;F for fractions."
      : "Correct the cell, put a rule beneath a header, or add ;N to count text as 0.",
  );
}

/** The value of a cell, a parameter or a constant. */
export function readCell(written: string, modes: Modes): Scalar {
  // Clock tables write their totals in bold.
  const text = modes.duration ? written.replace(/^(\*\*?|[/=~_])(.+)\1$/, "$2") : written;
  const { math } = modes;
  const numbers = modes.numbers || modes.duration !== null;
  if (text === "") return modes.keepEmpty && !numbers ? math.float(NaN) : exact(0);
  const digits = LEADING_NUMBER.exec(text)?.[0];
  if (digits === text) return math.read(text);
  const seconds = modes.duration ? secondsOf(text) : null;
  if (seconds !== null) return exact(seconds);
  const moment = modes.numbers ? null : readMoment(text);
  if (moment) {
    const day = moment.day - DAY_ZERO;
    if (modes.duration) return exact(day * 86_400 + (moment.time ?? 0) * 60);
    const days = moment.time === null ? exact(day) : math.float(day + moment.time / 1440);
    return { kind: "date", days };
  }
  const rest = text.slice(digits?.length ?? 0);
  if (numbers) {
    if (!digits && !(modes.duration && /\d:\d/.test(text))) return exact(0);
    // Reading only the start of 1,5 or of 2h would pass for a result.
    if (!digits || /^[, ']\d/.test(rest) || modes.duration) {
      throw new Fault(
        `${quoted(text)} is not a ${modes.duration ? "time" : "plain number"}`,
        `Write it as ${modes.duration ? "H:MM or H:MM:SS" : "1234.5 is written"}.`,
      );
    }
    return math.read(digits);
  }
  if (text === "nan") return math.float(NaN);
  if (digits && rest === "%") return math.divide(math.read(digits), exact(100));
  if (digits && /^\/[1-9]\d*$/.test(rest)) {
    return math.divide(math.read(digits), math.read(rest.slice(1)));
  }
  const time = TIME.exec(text);
  if (time && !time[4] && math.fractions) return exact(BigInt(time[1] + time[2]), BigInt(time[3]));
  return { kind: "text", text };
}

/** The seconds in `H:MM` or `H:MM:SS`, or in the `1d 2:55` of a clock table. */
export function secondsOf(text: string): bigint | null {
  const time = TIME.exec(text);
  if (time) {
    const seconds = BigInt(time[2]) * 3600n + BigInt(time[3]) * 60n + BigInt(time[4] ?? 0);
    return time[1] ? -seconds : seconds;
  }
  const minutes = /^\d+d \d/.test(text) ? parseDuration(text) : null;
  return minutes === null ? null : BigInt(Math.round(minutes * 60));
}

export function momentOfDays(days: Num, math: Arithmetic): Moment {
  const moment = momentAt(math.decimal(days).plus(DAY_ZERO).times(1440).round().toNumber());
  if (!(moment.day >= FIRST_DAY && moment.day <= LAST_DAY)) {
    throw new Fault("The date is outside the years 0 to 9999");
  }
  return isInteger(days) ? { day: moment.day, time: null } : moment;
}

export function readMoment(text: string): Moment | null {
  const stamp = /^[<[](\d{4}-\d\d-\d\d)([^>\]]*)[>\]]$/.exec(text);
  if (!stamp) return parseMoment(text);
  const day = dayAt(stamp[1], 0) ?? null;
  if (day === null) throw new Fault(`There is no date ${stamp[1]}`, "Correct the date.");
  return { day, time: parseTime(/ (\d\d?:\d\d)/.exec(stamp[2])?.[1] ?? "") };
}

const METHODS = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "modulo",
  "\\": "floorDivide",
  "^": "power",
  "**": "power",
} as const;

export const truth = (holds: boolean): Num => exact(holds ? 1 : 0);

export function operate(operator: string, a: Value, b: Value, math: Arithmetic): Value {
  if (operator === "==" || operator === "=") return truth(equal(a, b, math));
  if (operator === "!=") return truth(!equal(a, b, math));
  if (a.kind !== "vector" && b.kind !== "vector") return scalars(operator, a, b, math);
  const lengths = [a, b].flatMap((side) => side.kind === "vector" ? [side.items.length] : []);
  if (lengths[0] !== lengths.at(-1)) {
    throw new Fault(
      `Ranges of ${lengths.join(" and ")} values do not pair up`,
      "Add ;EN to the formula to count empty cells as 0.",
    );
  }
  const allowed = b.kind === "vector" ? ["+", "-", "*"] : ["+", "-", "*", "/"];
  if (!allowed.includes(operator)) throw new Fault(`"${operator}" does not take a range`);
  const at = (side: Value, i: number) => side.kind === "vector" ? side.items[i] : side;
  const items = Array.from(
    { length: lengths[0] },
    (_, i) => scalars(operator, at(a, i), at(b, i), math),
  );
  return operator === "*" && lengths.length === 2 ? sum(items, math) : { kind: "vector", items };
}

export function sum(items: readonly Scalar[], math: Arithmetic): Num {
  return items.reduce<Num>((total, x) => math.add(total, asNumber(x, math)), exact(0));
}

/** Orders two numbers or two dates. */
export function order(a: Scalar, b: Scalar, math: Arithmetic): number {
  return a.kind === "date" && b.kind === "date"
    ? math.compare(a.days, b.days)
    : math.compare(asNumber(a, math), asNumber(b, math));
}

export function equal(a: Value, b: Value, math: Arithmetic): boolean {
  if (a.kind === "vector" || b.kind === "vector") {
    math.spend(a.kind === "vector" ? a.items.length : 1);
    return a.kind === "vector" && b.kind === "vector" && a.items.length === b.items.length &&
      a.items.every((item, i) => equal(item, b.items[i], math));
  }
  if (a.kind === "text" || b.kind === "text") {
    return a.kind === "text" && b.kind === "text" && a.text === b.text;
  }
  return (a.kind === "date") === (b.kind === "date") && order(a, b, math) === 0;
}

function scalars(operator: string, a: Scalar, b: Scalar, math: Arithmetic): Scalar {
  if (!Object.hasOwn(METHODS, operator)) {
    const sign = order(a, b, math);
    if (Number.isNaN(sign)) throw new Fault("An empty cell (nan) cannot be compared");
    return truth(sign === 0 ? operator.endsWith("=") : sign < 0 === operator.startsWith("<"));
  }
  const method = METHODS[operator as keyof typeof METHODS];
  if (a.kind === "date" && b.kind === "date" && operator === "-") {
    return math.subtract(a.days, b.days);
  }
  if (a.kind === "date" && (operator === "+" || operator === "-")) {
    return { kind: "date", days: math[method](a.days, asNumber(b, math)) };
  }
  if (b.kind === "date" && operator === "+") return scalars(operator, b, a, math);
  return math[method](asNumber(a, math), asNumber(b, math));
}
