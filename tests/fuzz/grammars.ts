/** Valid dates and formulas, each with the value that a plain model gives it. */
import type { DateMeaning } from "../../mod.ts";
import { fc } from "../support/fast_check.ts";
import { NOW } from "../support/sandbox.ts";

type Day = Temporal.PlainDate;
type Span = readonly [text: string, period: DateMeaning["period"], start: Day];

const TODAY = Temporal.PlainDate.from(NOW);
const MONDAY = TODAY.subtract({ days: TODAY.dayOfWeek - 1 });
const WEEKDAYS = ["monday", "tue", "Wednesday", "thu", "fri", "SAT", "sunday"];
const MONTHS = "jan February mar april may June jul august sep oct November dec".split(" ");
const LENGTHS = {
  day: { days: 1 },
  week: { weeks: 1 },
  month: { months: 1 },
  quarter: { months: 3 },
  year: { years: 1 },
};
const STARTS = {
  week: MONDAY,
  month: TODAY.with({ day: 1 }),
  quarter: TODAY.with({ month: 1, day: 1 }),
  year: TODAY.with({ month: 1, day: 1 }),
};
const STEPS = { last: -1, this: 0, next: 1 };

const keysOf = <T extends object>(object: T) =>
  fc.constantFrom(...Object.keys(object) as (keyof T & string)[]);
const signed = (n: number) => n < 0 ? `${n}` : `+${n}`;
const offsets = fc.integer({ min: -40, max: 40 });

function moved(day: Day, unit: keyof typeof LENGTHS, times: number): Day {
  const [[name, length]] = Object.entries(LENGTHS[unit]);
  return day.add({ [name]: length * times });
}

const days: fc.Arbitrary<Span> = fc.oneof(
  fc.tuple(offsets, keysOf(LENGTHS))
    .map(([n, unit]): Span => [`${signed(n)}${unit[0]}`, "day", moved(TODAY, unit, n)]),
  fc.tuple(keysOf(STEPS), fc.nat(6)).map(([step, days]): Span => [
    `${step} ${WEEKDAYS[days]}`,
    "day",
    MONDAY.add({ weeks: STEPS[step] }).add({ days }),
  ]),
  fc.tuple(fc.integer({ min: -9000, max: 9000 }), fc.nat(3)).map(([days, form]): Span => {
    const date = TODAY.add({ days });
    const [day, month, year] = [date.day, MONTHS[date.month - 1], date.year];
    const week = `${date.yearOfWeek}-W${String(date.weekOfYear).padStart(2, "0")}`;
    const forms = [`${date}`, `${day} ${month} ${year}`, `${month} ${day}, ${year}`];
    return [forms[form] ?? `${week}-${date.dayOfWeek}`, "day", date];
  }),
);

const periods: fc.Arbitrary<Span> = fc.oneof(
  fc.tuple(keysOf(STEPS), keysOf(STARTS))
    .map(([step, unit]): Span => [`${step} ${unit}`, unit, moved(STARTS[unit], unit, STEPS[step])]),
  fc.tuple(offsets, keysOf(STARTS)).map(([n, unit]): Span => [
    n < 0 ? `${-n} ${unit}s ago` : `in ${n} ${unit}s`,
    unit,
    moved(STARTS[unit], unit, n),
  ]),
);

const times = fc.tuple(fc.nat(23), fc.nat(59), fc.boolean()).map(([hour, minute, isTwelve]) => {
  const time = new Temporal.PlainTime(hour, minute).toString().slice(0, 5);
  const twelve = `${hour % 12 || 12}${time.slice(2)}${hour < 12 ? "am" : "pm"}`;
  return { text: ` ${isTwelve ? twelve : time}`, time };
});

export const dates = fc.oneof(
  fc.tuple(days, fc.option(times)),
  fc.tuple(periods, fc.constant(null)),
)
  .map(([[text, period, start], at]) => ({
    text: text + (at?.text ?? ""),
    value: {
      period,
      start: `${start}`,
      end: `${moved(start, period, 1).subtract({ days: 1 })}`,
      time: at?.time ?? null,
      endTime: null,
    },
  }));

/** Formulas are for the last cell of this table. */
export const NUMBERS = "| 3 | -4 |\n| 7 | 10 |\n| 5 | |\n";

interface Formula {
  readonly text: string;
  readonly value: bigint;
}

const REFERENCES = {
  "$1": 5n,
  "@1$2": -4n,
  "@2": 10n,
  "@-1$-1": 7n,
  "@<$<": 3n,
  "@#": 3n,
  "vsum(@1$1..@2$2)": 16n,
  "vmax(@1$1..@3$1)": 7n,
};

/** Sums of products, with parentheses only around an inner formula. */
function formulasOf(depth: number): fc.Arbitrary<Formula> {
  const plain = fc.oneof(
    fc.bigInt(0n, 99n).map((value) => ({ text: `${value}`, value })),
    keysOf(REFERENCES).map((text) => ({ text, value: REFERENCES[text] })),
  );
  const nested = (inner: fc.Arbitrary<Formula>) =>
    fc.oneof(
      inner.map(({ text, value }) => ({ text: `(${text})`, value })),
      inner.map(({ text, value }) => ({
        text: `abs(${text})`,
        value: value < 0n ? -value : value,
      })),
      fc.tuple(inner, inner, plain, plain).map(([a, b, yes, no]) => ({
        text: `if(${a.text} < ${b.text}, ${yes.text}, ${no.text})`,
        value: a.value < b.value ? yes.value : no.value,
      })),
    );
  const operand = depth === 0 ? plain : fc.oneof(plain, plain, nested(formulasOf(depth - 1)));
  const power = operand.map(({ text, value }) => ({ text: `${text}^2`, value: value ** 2n }));
  const product = fc.array(fc.oneof(operand, operand, power), { minLength: 1, maxLength: 2 })
    .map((all) =>
      all.reduce((a, b) => ({ text: `${a.text}*${b.text}`, value: a.value * b.value }))
    );
  return fc.tuple(product, fc.array(fc.tuple(fc.boolean(), product), { maxLength: 2 }))
    .map(([first, rest]) =>
      rest.reduce((sum, [adds, { text, value }]) => ({
        text: `${sum.text} ${adds ? "+" : "-"} ${text}`,
        value: adds ? sum.value + value : sum.value - value,
      }), first)
    );
}

export const formulas = formulasOf(2);
