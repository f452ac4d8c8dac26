/** Every setting of the first release, in each of its forms. */
import type { Config } from "../../../mod.ts";

// deno-fmt-ignore
const RULES = [
  "impossible-date", "misplaced-planning", "planning-case", "bad-planning", "mixed-dialects",
  "unknown-computed-date", "bad-repeater", "two-repeaters", "habit-without-repeater",
  "unclosed-drawer", "invalid-drawer", "misplaced-drawer", "bad-property", "unclosed-block",
  "duplicate-id", "bad-clock", "conflict-marker", "unreadable-file", "wrong-weekday",
  "unknown-diary-date", "undeclared-keyword", "unread-setup-file", "false-heading", "stale-cookie",
  "wrong-clock-sum", "overlapping-clocks", "missing-dependency", "broken-link", "conflict-copy",
  "stray-bytes", "missing-note",
];
const LEVELS = ["error", "warning", "off", true, false] as const;
const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const COLORS = [
  ...["default", "bold", "dim", "italic", "underline", "inverse", "gray", "grey", "bold #ffaa00"],
  ...HUES.flatMap((hue) => [hue, `dark${hue}`, `light${hue}`]),
];
const nothing = (): void => {};

export default {
  $schema: "daybook.schema.json",
  name: "everything",
  root: ".",
  files: ["*.org"],
  exclude: ["old/"],
  timeZone: "Europe/Berlin",
  locale: "de",
  weekStart: "sunday",
  dayStartsAt: "04:00",
  keywords: [["TODO", "NEXT", "|", "DONE"]],
  dates: {
    order: "dmy",
    formats: ["%d.%m.%Y"],
    weekday: { this: "forward", next: "period", prev: "closest" },
    month: { this: "back", next: "adjust_this", prev: "period" },
  },
  calendar: {
    country: "DE",
    weekend: ["friday", "saturday"],
    holidays: ["2026-05-04"],
    workdays: ["2026-05-01"],
  },
  agenda: { days: 1, deadlineWarningDays: 0, scheduledWarningDays: 0 },
  habits: { pastDays: 0, futureDays: 0 },
  journal: {
    root: "diary",
    preset: "neorg",
    extension: "org",
    default: "day",
    entries: {
      sprint: {
        path: "sprints/%Y-%m-%d",
        template: "* Sprint",
        every: { hours: 0, days: 0, weeks: 2, months: 0, years: 0 },
        anchor: "2026-01-05",
        entries: { review: { path: () => "review", template: () => "* Review" } },
      },
      shift: { path: "shifts/%Y-%m-%d", templateFile: "shift.txt", anchor: "monday" },
    },
  },
  dashboards: {
    everything: [
      { title: "Work", query: "is:open", match: "+a", all: true, sort: "title", group: "tag" },
      { limit: 0, filters: [{ type: ["TODO"], tags: { AND: ["a"], OR: ["b"] } }] },
      { filters: [{ deadline: "nearFuture", scheduled: "before-2026-03-10" }] },
      ...["week", 3, true as const].flatMap((days) => [{ agenda: days }, { clock: days }]),
      { clock: true, by: "tag" },
      { habits: true },
      { run: () => "Some text" },
    ],
  },
  filters: { errands: "tag:errand", big: (item) => (item.effortMinutes ?? 0) > 60 },
  captures: {
    idea: { description: "An idea", template: "* %?", file: "a.org", heading: "Ideas" },
    step: {
      template: ({ text }) => `* ${text}`,
      file: "a.org",
      heading: ["A", "B"],
      prepend: true,
    },
    call: { templateFile: "call.txt", id: "calls", clockIn: true },
    aside: { clock: true },
    log: { file: "a.org", datetree: "week" },
  },
  colors: Object.fromEntries(COLORS.map((color, i) => [`KEYWORD${i}`, color])),
  check: { rules: Object.fromEntries(RULES.map((rule, i) => [rule, LEVELS[i % LEVELS.length]])) },
  languages: {
    ruby: { command: ["ruby"], extension: "rb", comment: "#", headerArgs: ":results output" },
    ocaml: { comment: ["(*", "*)"], assign: (name, value) => `let ${name} = ${value}` },
  },
  blocks: { library: ["library.org"] },
  publish: {
    projects: {
      site: {
        source: "site",
        output: "public",
        format: "md",
        exclude: ["drafts/"],
        attachments: ["*.png"],
        stylesheet: "site.css",
        sitemap: { file: "map", title: "Map", style: "list", sort: "newest" },
      },
      wiki: { source: "wiki", output: "public/wiki", sitemap: true },
    },
  },
  recipes: [
    ...["meeting", "standup", "eisenhower", "weekly-review", "timesheet", "on-this-day"],
    { journal: { root: () => "diary" } },
    () => ({ name: "a function" }),
  ],
  commands: { hello: { summary: "Greet", usage: "[NAME]", run: ({ print }) => print("Hello") } },
  computedDates: { payday: ({ today }) => today.with({ day: 25 }) },
  on: {
    taskAdded: nothing,
    taskDone: nothing,
    taskCancelled: nothing,
    taskReopened: nothing,
    itemChanged: nothing,
    clockIn: nothing,
    clockOut: nothing,
    entryCreated: nothing,
  },
} satisfies Config;
