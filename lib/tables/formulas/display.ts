/** A formula's value as the text of its cell. */
import { Decimal } from "../../deps/decimal.ts";
import { formatInactive } from "../../dialects/org_syntax/timestamp_write.ts";
import { FIRST_DAY, LAST_DAY, type Moment, momentAt } from "../../time/civil.ts";
import { pad } from "../../time/iso.ts";
import { type Arithmetic, isInteger, isNan, type Num } from "./arithmetic.ts";
import { Fault } from "./fault.ts";
import type { Modes } from "./modes.ts";
import { printf } from "./printf.ts";
import { DAY_ZERO, type Value } from "./values.ts";

export function display(value: Value, modes: Modes): string {
  if (value.kind === "text") return value.text;
  if (value.kind === "date") return formatInactive(momentOf(value.days, modes.math));
  if (value.kind === "vector") return `[${value.items.map((x) => display(x, modes)).join(", ")}]`;
  if (isNan(value)) return "nan";
  const full = modes.math.decimal(value);
  if (modes.duration === "t") return printf(modes.printf ?? "%.2f", full.div(3600));
  if (modes.duration) return clockTime(full, modes.duration === "T");
  if (value.kind === "exact") {
    if (modes.printf) return printf(modes.printf, full);
    return value.d === 1n ? `${value.n}` : `${value.n}:${value.d}`;
  }
  const text = (full.lt(0) ? "-" : "") + floatText(full.abs(), modes);
  if (!modes.printf) return text;
  const shown = new Decimal(text);
  return printf(modes.printf, modes.display ? shown : full, shown);
}

export function momentOf(days: Num, math: Arithmetic): Moment {
  const moment = momentAt(math.decimal(days).plus(DAY_ZERO).times(1440).round().toNumber());
  if (!(moment.day >= FIRST_DAY && moment.day <= LAST_DAY)) {
    throw new Fault("The date is outside the years 0 to 9999");
  }
  return isInteger(days) ? { day: moment.day, time: null } : moment;
}

function clockTime(value: Decimal, withSeconds: boolean): string {
  const seconds = value.abs().round();
  const within = seconds.mod(3600).toNumber();
  const hours = seconds.divToInt(3600).toFixed().padStart(2, "0");
  return `${value.lt(0) ? "-" : ""}${hours}:${pad(Math.floor(within / 60))}` +
    (withSeconds ? `:${pad(within % 60)}` : "");
}

function floatText(value: Decimal, { display, math }: Modes): string {
  const { style, digits: asked } = display ?? { style: "n", digits: 8 };
  if (style === "f" && (asked < 0 || value.isZero() || value.e + 1 > -asked)) {
    return value.toFixed(Math.abs(asked)) + (asked === 0 ? "." : "");
  }
  if (value.isZero()) return "0.";
  const figures = Math.max(1, asked > 0 ? asked : math.precision + asked);
  const rounded = value.toSignificantDigits(figures);
  // The zeros that rounding leaves are kept, to show that digits were cut.
  const kept = value.sd() > figures ? figures + rounded.e - value.e : value.sd();
  const digits = rounded.toExponential(kept - 1).split("e")[0].replace(".", "");
  const point = rounded.e + 1;
  const pointed = (at: number) => `${digits.slice(0, at).padEnd(at, "0")}.${digits.slice(at)}`;
  if (style === "n" && point >= -1 && point <= math.precision) {
    return point > 0 ? pointed(point) : `0.${"0".repeat(-point)}${digits}`;
  }
  const before = style === "e" ? 1 + (rounded.e % 3 + 3) % 3 : 1;
  return `${pointed(before).replace(/\.$/, "")}e${point - before}`;
}
