/** The shape of the settings. A message says what is expected. */
import * as v from "../deps/valibot.ts";
import type { Events } from "../model/config/context.ts";
import { colorCode } from "../model/colors.ts";
import { WEEKDAY_NAMES } from "../time/civil.ts";
import { parseDay, parseMoment, parseTime } from "../time/iso.ts";
import { isZone } from "../time/now.ts";
import { RESERVED_COMMANDS, RESERVED_FLAGS, RESERVED_FORMATS } from "./reserved_commands.ts";

/** An object whose keys are all optional, and that takes no others. */
function options<const Entries extends v.ObjectEntries>(entries: Entries) {
  return v.partial(v.strictObject(entries));
}

/** An object with keys of the user's choice. */
function named<const Value extends v.GenericSchema>(value: Value) {
  return v.record(v.string(), value);
}

const textThat = (test: (text: string) => boolean, expected: string) =>
  v.pipe(v.string(), v.check(test, expected));

const strings = v.array(v.string());

const wholeNumber = (least: number) =>
  v.pipe(v.number(), v.integer("a whole number"), v.minValue(least, `${least} or more`));

const weekdayName = v.picklist(WEEKDAY_NAMES);

const isoDate = textThat((text) => parseDay(text) !== null, "a date such as 2026-03-10");

/** Only TypeScript settings can hold one. */
const callable = v.function();

const textOrFunction = v.union([v.string(), callable], "text or a function");
const amount = v.pipe(wholeNumber(0), v.maxValue(100_000, "100000 or less"));

const every = v.pipe(
  options({ hours: amount, days: amount, weeks: amount, months: amount, years: amount }),
  v.check((parts) => Object.values(parts).some(Boolean), "a length above 0"),
);

const anchor = textThat(
  (text) => WEEKDAY_NAMES.some((name) => name === text.toLowerCase()) || !!parseMoment(text),
  'a weekday such as "monday", or a date such as 2026-01-05',
);

const entryType: v.GenericSchema = options({
  path: textOrFunction,
  template: textOrFunction,
  templateFile: v.string(),
  every,
  anchor,
  entries: named(v.lazy(() => entryType)),
});

const journal = options({
  root: textOrFunction,
  preset: v.picklist(["journal.nvim", "daily-notes.nvim", "neorg"]),
  tasksHeading: v.pipe(v.string(), v.regex(/\S/, 'a heading such as "Tasks"')),
  extension: v.pipe(v.string(), v.regex(/^\.?\w[\w.-]*$/, 'an extension such as "md" or "org"')),
  default: v.string(),
  entries: named(entryType),
});

const dateFilter = textThat(
  (text) =>
    /^(?:none|today|past|nearFuture|)$/.test(text) ||
    parseDay(/^(?:before|after)-(.*)/.exec(text)?.[1] ?? "") !== null,
  "none, today, past, nearFuture, before-2026-03-10 or after-2026-03-10",
);

const mdAgendaFilter = options({
  type: strings,
  tags: options({ AND: strings, OR: strings }),
  deadline: dateFilter,
  scheduled: dateFilter,
});

const days = v.union(
  [v.string(), wholeNumber(1), v.literal(true)],
  `a period such as "week", a number of days, or true`,
);

const KINDS = ["agenda", "habits", "clock", "run"] as const;
const LIST_KEYS = ["filters", "all", "sort", "group", "limit"] as const;

const dashboardSection = v.pipe(
  options({
    title: v.string(),
    query: v.string(),
    match: v.string(),
    filters: v.array(mdAgendaFilter),
    all: v.boolean(),
    sort: v.string(),
    group: v.string(),
    limit: wholeNumber(0),
    agenda: days,
    habits: v.literal(true),
    clock: days,
    by: v.picklist(["item", "file", "tag", "day"]),
    run: callable,
  }),
  v.check(
    (section) => KINDS.filter((key) => section[key] !== undefined).length <= 1,
    `a section with only one of ${KINDS.join(", ")}`,
  ),
  v.check(
    (section) =>
      KINDS.every((key) => section[key] === undefined) ||
      LIST_KEYS.every((key) => section[key] === undefined),
    `a section that has ${LIST_KEYS.join(", ")} only when it lists a query's items`,
  ),
  v.check(
    (section) => section.by === undefined || section.clock !== undefined,
    "a section that has by only beside clock",
  ),
  v.check(
    (section) => section.run === undefined || (section.query ?? section.match) === undefined,
    "a section that has no query or match beside run",
  ),
);

const capture = options({
  description: v.string(),
  template: v.union([v.string(), callable]),
  templateFile: v.string(),
  file: v.string(),
  heading: v.union([v.string(), strings]),
  id: v.string(),
  clock: v.boolean(),
  datetree: v.picklist(["day", "week", "month"]),
  prepend: v.boolean(),
  clockIn: v.boolean(),
});

const language = options({
  command: v.pipe(strings, v.minLength(1, "a program and its arguments")),
  extension: v.pipe(v.string(), v.regex(/^[\w+-][\w.+-]*$/, "an extension such as rb")),
  comment: v.union([v.string(), v.strictTuple([v.string(), v.string()])]),
  headerArgs: v.string(),
  assign: callable,
});

const sitemap = options({
  file: v.pipe(v.string(), v.regex(/^[^./\\][^/\\]*$/, "a file's name without a folder")),
  title: v.string(),
  style: v.picklist(["tree", "list"]),
  sort: v.picklist(["title", "oldest", "newest"]),
});

const project = v.strictObject({
  source: v.string(),
  output: v.string(),
  ...options({
    format: v.picklist(["html", "md", "org", "latex", "pdf", "odt", "docx", "texinfo", "text"]),
    exclude: strings,
    attachments: strings,
    stylesheet: v.string(),
    sitemap: v.union([v.boolean(), sitemap]),
    navigation: v.boolean(),
  }).entries,
});

const outsideCalendar = v.pipe(
  options({
    path: v.pipe(v.string(), v.nonEmpty("a file or a folder")),
    url: v.string(),
    tags: strings,
  }),
  v.check(
    ({ path, url }) => (path === undefined) !== (url === undefined),
    "a calendar with either a path or a url",
  ),
);

const steps = v.picklist(["adjust_this", "period", "closest"]);
const nameResolution = options({
  this: v.picklist(["period", "forward", "back", "closest"]),
  next: steps,
  prev: steps,
});

const workflow = v.pipe(
  v.array(textThat((word) => /^\S+(?: \S+)*$/.test(word), "a keyword of one or more words")),
  v.check((words) => words.some((word) => word !== "|"), "at least one keyword"),
  v.check((words) => words.indexOf("|") === words.lastIndexOf("|"), 'a list with one "|" at most'),
);

const logging = v.union(
  [v.picklist(["time", "note"]), v.literal(false)],
  '"time", "note" or false',
);
const priority = v.pipe(v.string(), v.regex(/^(?:[A-Z]|\d\d?)$/, 'a priority such as "A" or "1"'));

const org = options({
  logDone: logging,
  logRepeat: logging,
  logReschedule: logging,
  logRedeadline: logging,
  logIntoDrawer: v.union(
    [
      v.boolean(),
      v.pipe(v.string(), v.regex(/^[\p{L}\p{N}_-]+$/u, "a drawer's name, in one word")),
    ],
    "true, false or a drawer's name",
  ),
  archiveLocation: textThat((text) => text.includes("::"), 'a place such as "%s_archive::"'),
  archiveFromRoot: v.boolean(),
  priorities: options({ highest: priority, lowest: priority, default: priority }),
  tagsExcludeFromInheritance: strings,
  propertyInheritance: v.union([v.boolean(), strings], "true, false or a list of keys"),
  enforceDependencies: v.boolean(),
  adaptIndentation: v.boolean(),
});

const commandName = v.pipe(
  v.string(),
  v.regex(/^[\p{L}\d][\p{L}\d_:.-]*$/u, "a name of letters, digits and dashes"),
  v.check((name) => !RESERVED_COMMANDS.has(name), "a name that no built-in command has"),
);

const plainName = v.pipe(
  v.string(),
  v.regex(/^[a-z][\w-]*$/i, "a name of letters, digits and dashes"),
);

const flag = v.pipe(
  v.strictObject({
    type: v.picklist(["string", "boolean", "number"]),
    summary: v.string(),
    default: v.optional(v.union([v.string(), v.boolean(), v.number()])),
  }),
  v.check(
    (flag) => flag.default === undefined || flag.type === typeof flag.default,
    "a flag whose default has its type",
  ),
);

const command = v.strictObject({
  summary: v.string(),
  usage: v.optional(v.string()),
  flags: v.optional(v.record(
    v.pipe(
      plainName,
      v.check((name) => !RESERVED_FLAGS.has(name), "a name that no common flag has"),
    ),
    flag,
  )),
  atomic: v.optional(v.boolean()),
  run: callable,
});

const formatName = v.pipe(
  plainName,
  v.check((name) => !RESERVED_FORMATS.has(name), "a name that no built-in format has"),
);

const recipe = v.union([
  v.string(),
  callable,
  v.strictTuple([v.string(), v.looseObject({})]),
  v.looseObject({}),
]);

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

/** One file's or one recipe's settings. Recipes in it are checked when they are expanded. */
export const configSchema = options({
  $schema: v.string(),
  name: v.string(),
  root: v.string(),
  files: strings,
  exclude: strings,
  vaultExcludes: v.boolean(),
  logseq: v.boolean(),
  timeZone: textThat(isZone, "a time zone such as Europe/Berlin"),
  locale: textThat(
    (tag) => /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i.test(tag),
    "a language such as de or pt-BR",
  ),
  weekStart: weekdayName,
  dayStartsAt: textThat((time) => (parseTime(time) ?? 1440) < 1440, "a time such as 04:00"),
  keywords: v.pipe(v.array(workflow), v.minLength(1, "at least one workflow")),
  org,
  inbox: v.pipe(v.string(), v.nonEmpty('a note such as "inbox.org"')),
  add: options({ quick: v.boolean() }),
  dates: options({
    order: v.picklist(["dmy", "mdy"]),
    formats: strings,
    weekday: nameResolution,
    month: nameResolution,
  }),
  calendar: options({
    country: v.string(),
    weekend: v.array(weekdayName),
    holidays: v.array(isoDate),
    workdays: v.array(isoDate),
  }),
  calendars: named(outsideCalendar),
  reminders: options({ before: wholeNumber(0) }),
  agenda: options({
    days: wholeNumber(1),
    deadlineWarningDays: wholeNumber(0),
    scheduledWarningDays: wholeNumber(0),
    hideDone: v.union(
      [v.boolean(), v.array(v.picklist(["scheduled", "deadline"]))],
      'true, false or a list of "scheduled" and "deadline"',
    ),
    startOn: weekdayName,
    files: strings,
  }),
  habits: options({ pastDays: wholeNumber(0), futureDays: wholeNumber(0) }),
  journal,
  dashboards: named(v.array(dashboardSection)),
  filters: named(v.union([v.string(), callable])),
  captures: named(capture),
  colors: named(
    textThat((color) => colorCode(color) !== null, 'a colour such as "red" or "#ffaa00"'),
  ),
  check: options({ rules: named(v.union([v.picklist(["error", "warning", "off"]), v.boolean()])) }),
  languages: named(language),
  blocks: options({ library: strings }),
  publish: options({ projects: named(project) }),
  recipes: v.array(recipe),
  commands: v.record(commandName, command),
  checks: v.record(
    plainName,
    v.strictObject({ level: v.picklist(["error", "warning", "off"]), run: callable }),
  ),
  formats: v.record(formatName, callable),
  computedDates: named(callable),
  on: options(handlers),
});
