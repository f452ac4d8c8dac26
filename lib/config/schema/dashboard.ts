import * as v from "../../deps/valibot.ts";
import { parseDay } from "../../time/iso.ts";
import { callable, options, wholeNumber } from "./parts.ts";

const words = v.array(v.string());

const dateFilter = v.pipe(
  v.string(),
  v.check(
    (text) =>
      /^(?:none|today|past|nearFuture|)$/.test(text) ||
      parseDay(/^(?:before|after)-(.*)/.exec(text)?.[1] ?? "") !== null,
    "none, today, past, nearFuture, before-2026-03-10 or after-2026-03-10",
  ),
);

const mdAgendaFilter = options({
  type: words,
  tags: options({ AND: words, OR: words }),
  deadline: dateFilter,
  scheduled: dateFilter,
});

const days = v.union(
  [v.string(), wholeNumber(1), v.literal(true)],
  `a period such as "week", a number of days, or true`,
);

const KINDS = ["agenda", "habits", "clock", "run"] as const;
const LIST_KEYS = ["filters", "all", "sort", "group", "limit"] as const;

export const dashboardSectionSchema = v.pipe(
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
