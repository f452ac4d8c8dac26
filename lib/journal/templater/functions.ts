/** All that a template can call. Names are looked up in these tables, and never on an object. */
import {
  type DateContext,
  DateValue,
  FIELDS,
  parseDate,
  parseIsoDate,
  unsupported,
} from "./dates.ts";

export type Value = string | number | boolean | undefined | DateValue;

export interface TemplateContext extends DateContext {
  /** The new note's path from the vault's root. */
  readonly file: string;
}

type Callable<Subject> = (subject: Subject, ...args: Value[]) => Value;

function text(value: Value): string {
  return typeof value === "string" ? value : unsupported();
}

function count(value: Value): number {
  return typeof value === "number" || typeof value === "string" ? Number(value) : unsupported();
}

function moment(
  context: DateContext,
  input?: Value,
  format?: Value,
  isStrict: Value = false,
): DateValue {
  // A text in the third place is a language.
  if (typeof isStrict !== "boolean") unsupported();
  if (input instanceof DateValue) return new DateValue(context, input.time);
  if (format !== undefined) return parseDate(context, String(input), text(format), isStrict);
  return input === undefined ? new DateValue(context) : parseIsoDate(context, text(input));
}

const DAY_FORMAT = "YYYY-MM-DD";

const now: Callable<DateContext> = (
  context,
  format = DAY_FORMAT,
  offset = 0,
  reference,
  itsFormat,
) => {
  const date = moment(context, reference, itsFormat);
  return (typeof offset === "number" ? date.add(offset, "d") : date.addDuration(text(offset)))
    .format(text(format));
};

/** The file is being made, so both of its times are the clock's. */
const fileTime: Callable<DateContext> = (context, format = "YYYY-MM-DD HH:mm") =>
  now(context, format);

export const TITLE = "tp.file.title";

export function titleOf({ file }: TemplateContext): string {
  return file.slice(file.lastIndexOf("/") + 1).replace(/\.md$/i, "");
}

export const FUNCTIONS: ReadonlyMap<string, Callable<TemplateContext>> = new Map(
  Object.entries<Callable<TemplateContext>>({
    "moment": moment,
    "window.moment": moment,
    "tp.date.now": now,
    "tp.date.tomorrow": (context, format) => now(context, format, 1),
    "tp.date.yesterday": (context, format) => now(context, format, -1),
    "tp.date.weekday": (context, format = DAY_FORMAT, weekday, reference, itsFormat) =>
      moment(context, reference, itsFormat).set("weekday", count(weekday)).format(text(format)),
    "tp.file.creation_date": fileTime,
    "tp.file.last_modified_date": fileTime,
    "tp.file.cursor": () => "",
    "tp.file.path": ({ file }, isFromRoot) => isFromRoot ? file : unsupported(),
    "tp.file.folder"({ file }, isWhole) {
      const folders = file.split("/").slice(0, -1);
      return isWhole ? folders.join("/") || "/" : folders.at(-1) ?? "";
    },
  }),
);

const adding = (sign: number): Callable<DateValue> => (date, amount, unit) => {
  if (unit === undefined) return date.addDuration(String(amount), sign);
  // Early releases took the unit first.
  if (typeof unit === "number") [amount, unit] = [unit, amount];
  return date.add(sign * count(amount), text(unit));
};

export const DATE_METHODS: ReadonlyMap<string, Callable<DateValue>> = new Map([
  ...Object.entries<Callable<DateValue>>({
    add: adding(1),
    subtract: adding(-1),
    startOf: (date, unit) => date.moveTo("start", text(unit)),
    endOf: (date, unit) => date.moveTo("end", text(unit)),
    clone: (date) => moment(date.context, date),
    format: (date, format = "") => date.format(text(format)),
    isValid: (date) => date.isValid,
  }),
  ...FIELDS.keys().map((field): [string, Callable<DateValue>] => [
    field,
    (date, value) => value === undefined ? date.get(field) : date.set(field, count(value)),
  ]),
]);

export const STRING_METHODS: ReadonlyMap<string, Callable<string>> = new Map(
  Object.entries<Callable<string>>({
    slice: (own, start = 0, end = own.length) => own.slice(count(start), count(end)),
    toUpperCase: (own) => own.toUpperCase(),
    toLowerCase: (own) => own.toLowerCase(),
  }),
);

/** A value as a tag writes it. */
export function written(value: Value): string {
  return value instanceof DateValue
    ? value.format("ddd MMM DD YYYY HH:mm:ss [GMT]ZZ", "en")
    : String(value);
}

type Operator = (left: Value, right: Value) => Value;

/** In sums and comparisons a date counts as its milliseconds since 1970. */
function plain(value: Value): Exclude<Value, DateValue> {
  return value instanceof DateValue ? Number(value.format("x")) : value;
}

function ordering(holds: (left: string | number, right: string | number) => boolean): Operator {
  return (left, right) =>
    typeof left === "string" && typeof right === "string"
      ? holds(left, right)
      : holds(Number(plain(left)), Number(plain(right)));
}

const isAlike: Operator = (left, right) =>
  typeof left === typeof right ? left === right : Number(plain(left)) === Number(plain(right));

export const OPERATORS: ReadonlyMap<string, Operator> = new Map(Object.entries<Operator>({
  "+": (left, right) =>
    typeof left === "string" || typeof right === "string"
      ? String(plain(left)) + String(plain(right))
      : Number(plain(left)) + Number(plain(right)),
  "-": (left, right) => Number(plain(left)) - Number(plain(right)),
  "===": (left, right) => left === right,
  "!==": (left, right) => left !== right,
  "==": isAlike,
  "!=": (left, right) => !isAlike(left, right),
  "<": ordering((left, right) => left < right),
  "<=": ordering((left, right) => left <= right),
  ">": ordering((left, right) => left > right),
  ">=": ordering((left, right) => left >= right),
}));
