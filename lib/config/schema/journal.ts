import * as v from "../../deps/valibot.ts";
import { WEEKDAY_NAMES } from "../../time/civil.ts";
import { parseMoment } from "../../time/iso.ts";
import { callable, named, options, wholeNumber } from "./parts.ts";

const textOrFunction = v.union([v.string(), callable], "text or a function");
const amount = v.pipe(wholeNumber(0), v.maxValue(100_000, "100000 or less"));

const every = v.pipe(
  options({ hours: amount, days: amount, weeks: amount, months: amount, years: amount }),
  v.check((parts) => Object.values(parts).some(Boolean), "a length above 0"),
);

const anchor = v.pipe(
  v.string(),
  v.check(
    (text) => WEEKDAY_NAMES.some((name) => name === text.toLowerCase()) || !!parseMoment(text),
    'a weekday such as "monday", or a date such as 2026-01-05',
  ),
);

const entryType: v.GenericSchema = options({
  path: textOrFunction,
  template: textOrFunction,
  templateFile: v.string(),
  every,
  anchor,
  entries: named(v.lazy(() => entryType)),
});

export const journalConfigSchema = options({
  root: textOrFunction,
  preset: v.picklist(["journal.nvim", "daily-notes.nvim", "neorg"]),
  extension: v.pipe(v.string(), v.regex(/^\.?\w[\w.-]*$/, 'an extension such as "md" or "org"')),
  default: v.string(),
  entries: named(entryType),
});
