import * as v from "../../deps/valibot.ts";
import { colorCode } from "../../model/colors.ts";
import type { Events } from "../../model/events.ts";
import { parseTime } from "../../time/iso.ts";
import { isZone } from "../../time/now.ts";
import { RESERVED_COMMANDS } from "../reserved_commands.ts";
import { blocksConfigSchema, languageConfigSchema } from "./blocks.ts";
import { captureConfigSchema } from "./capture.ts";
import { dashboardSectionSchema } from "./dashboard.ts";
import { journalConfigSchema } from "./journal.ts";
import { callable, isoDate, named, options, weekdayName, wholeNumber } from "./parts.ts";
import { publishConfigSchema } from "./publish.ts";

const text = (test: (text: string) => boolean, expected: string) =>
  v.pipe(v.string(), v.check(test, expected));

const steps = v.picklist(["adjust_this", "period", "closest"]);
const resolveSchema = options({
  this: v.picklist(["period", "forward", "back", "closest"]),
  next: steps,
  prev: steps,
});

const workflow = v.pipe(
  v.array(text((word) => /^\S+$/.test(word), "one word")),
  v.check((words) => words.some((word) => word !== "|"), "at least one keyword"),
  v.check((words) => words.indexOf("|") === words.lastIndexOf("|"), 'a list with one "|" at most'),
);

const commandName = v.pipe(
  v.string(),
  v.regex(/^[\p{L}\d][\p{L}\d_:.-]*$/u, "a name of letters, digits and dashes"),
  v.check((name) => !RESERVED_COMMANDS.has(name), "a name that no built-in command has"),
);

const handlers: Record<keyof Events, typeof callable> = {
  taskAdded: callable,
  taskDone: callable,
  taskCancelled: callable,
  taskReopened: callable,
  itemChanged: callable,
  clockIn: callable,
  clockOut: callable,
  entryCreated: callable,
};

function isLocale(tag: string): boolean {
  return /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i.test(tag);
}

/** One file's or one recipe's settings. Recipes in it are checked when they are expanded. */
export const configSchema = options({
  $schema: v.string(),
  name: v.string(),
  root: v.string(),
  files: v.array(v.string()),
  exclude: v.array(v.string()),
  timeZone: text(isZone, "a time zone such as Europe/Berlin"),
  locale: text(isLocale, "a language such as de or pt-BR"),
  weekStart: weekdayName,
  dayStartsAt: text((time) => (parseTime(time) ?? 1440) < 1440, "a time such as 04:00"),
  keywords: v.pipe(v.array(workflow), v.minLength(1, "at least one workflow")),
  dates: options({
    order: v.picklist(["dmy", "mdy"]),
    formats: v.array(v.string()),
    weekday: resolveSchema,
    month: resolveSchema,
  }),
  calendar: options({
    country: v.string(),
    weekend: v.array(weekdayName),
    holidays: v.array(isoDate),
    workdays: v.array(isoDate),
  }),
  agenda: options({
    days: wholeNumber(1),
    deadlineWarningDays: wholeNumber(0),
    scheduledWarningDays: wholeNumber(0),
  }),
  habits: options({ pastDays: wholeNumber(0), futureDays: wholeNumber(0) }),
  journal: journalConfigSchema,
  dashboards: named(v.array(dashboardSectionSchema)),
  filters: named(v.union([v.string(), callable])),
  captures: named(captureConfigSchema),
  colors: named(text((color) => colorCode(color) !== null, 'a colour such as "red" or "#ffaa00"')),
  check: options({ rules: named(v.union([v.picklist(["error", "warning", "off"]), v.boolean()])) }),
  languages: named(languageConfigSchema),
  blocks: blocksConfigSchema,
  publish: publishConfigSchema,
  recipes: v.array(v.union([v.string(), callable, v.looseObject({})])),
  commands: v.record(
    commandName,
    v.strictObject({ summary: v.string(), usage: v.optional(v.string()), run: callable }),
  ),
  computedDates: named(callable),
  on: options(handlers),
});
