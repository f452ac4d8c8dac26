/** The terms of a query, dates and properties aside. Those that search text ignore letter case. */
import { didYouMean } from "../errors/suggest.ts";
import { isEvent } from "../model/event_item.ts";
import { categoryOf, hasClocks, stampOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Paths } from "../store/paths.ts";
import type { Day } from "../time/civil.ts";
import { boundedSearch, compileRegex } from "./regexp.ts";
import { DATE_FIELDS, propertyTerm } from "./date_terms.ts";
import {
  anyOf,
  faultAt,
  fold,
  holds,
  not,
  type Predicate,
  type QuerySession,
} from "./predicate.ts";
import { compileGlob } from "./glob.ts";
import { tagTerm } from "./tags.ts";
import type { Term, Token } from "./tokens.ts";

interface Field {
  readonly example: string;
  /** It takes `<` and `>` too, and reads the operator itself. */
  readonly ordered?: true;
  /** `a,b` means either. */
  readonly list?: true;
  compile(term: Term, session: QuerySession): Predicate | Promise<Predicate>;
}

const FIELDS: ReadonlyMap<string, Field> = new Map(Object.entries<Field>({
  tag: { example: "tag:work", list: true, compile: ({ value }) => tagTerm(value) },
  state: { example: "state:NEXT", list: true, compile: stateTerm },
  is: { example: "is:overdue", list: true, compile: conditionTerm },
  priority: { example: "priority<=B", list: true, ordered: true, compile: priorityTerm },
  level: { example: "level<3", list: true, ordered: true, compile: levelTerm },
  file: { example: "file:work/*.org", compile: ({ value }, { paths }) => fileTerm(value, paths) },
  under: {
    example: "under:garden",
    compile({ value }) {
      const wanted = fold(value);
      return (item) => item.path.some((title) => fold(title).includes(wanted));
    },
  },
  category: {
    example: "category:garden",
    list: true,
    compile({ value }) {
      const wanted = fold(value);
      return (item) => fold(categoryOf(item)) === wanted;
    },
  },
  calendar: {
    example: "calendar:work",
    list: true,
    compile({ value }) {
      const wanted = fold(value);
      return (item) => isEvent(item) && fold(categoryOf(item)) === wanted;
    },
  },
  id: { example: "id:rent", compile: ({ value }) => (item) => item.id === value },
}));

const PROPERTY: Field = { example: "prop.effort>30", ordered: true, compile: propertyTerm };

/** Whether a term is about items that are not open, so that `list` must look at them too. */
export function asksForClosed({ field, operator, value }: Term): boolean {
  const name = field.toLowerCase();
  if (operator === "!=") return false;
  if (name !== "is") return name === "state" || name === "closed";
  return value.split(",").some((word) => /^(?:done|cancell?ed|archived|task)$/i.test(word));
}

export function asksForArchived(term: Term): boolean {
  return term.field.toLowerCase() === "is" && asksForClosed(term) && /archived/i.test(term.value);
}

export async function fieldTerm(session: QuerySession, term: Term): Promise<Predicate> {
  const name = term.field.toLowerCase();
  const field = name.startsWith("prop.") ? PROPERTY : FIELDS.get(name);
  const written = term.source.slice(term.start, term.end);
  if (!field) {
    // As in "Re: lunch".
    if (term.value === "") return titleTerm(written);
    const spot = { ...term, end: term.start + term.field.length };
    const known = [...FIELDS.keys(), ...Object.keys(DATE_FIELDS)];
    const remedy = didYouMean(name, known) ??
      (name === "due" ? `Did you mean "deadline"?` : null) ??
      `For a property write prop.${written}, and for text '"${written}"'.`;
    throw faultAt(spot, `A query has no field "${term.field}"`, remedy);
  }
  const values = field.list && !term.quoted ? term.value.split(",") : [term.value];
  const usage = `Write it as in ${field.example}.`;
  if (values.includes("")) throw faultAt(term, `"${term.field}" needs a value`, usage);
  const negated = term.operator === "!=" && !field.ordered;
  if (!field.ordered && !negated && term.operator !== "=") {
    throw faultAt(term, `"${term.field}" cannot be compared with ${term.operator}`, usage);
  }
  const tests: Predicate[] = [];
  for (const value of values) tests.push(await field.compile({ ...term, value }, session));
  if (term.operator !== "!=") return anyOf(tests);
  return not(anyOf(negated ? tests : tests.map(not)));
}

function stateTerm({ value }: Term): Predicate {
  const wanted = fold(value);
  return (item) => fold(item.keyword ?? "none") === wanted;
}

function conditionTerm(term: Term, session: QuerySession): Predicate | Promise<Predicate> {
  const word = term.value.toLowerCase();
  const condition = CONDITIONS.get(word === "canceled" ? "cancelled" : word);
  if (condition) return condition(session);
  const known = [...CONDITIONS.keys()];
  throw faultAt(
    { ...term, start: term.valueStart },
    `"is:" does not know "${term.value}"`,
    didYouMean(word, known) ?? `It takes ${known.join(", ")}.`,
  );
}

/** Letters compare with letters, and numbers with numbers. */
function priorityTerm(term: Term): Predicate {
  const { operator } = term;
  const wanted = term.value.toUpperCase();
  if ((wanted === "NONE" || wanted === "ANY") && (operator === "=" || operator === "!=")) {
    return (item) => holds(item.priority === null ? "NONE" : "ANY", operator, wanted);
  }
  if (!/^(?:[A-Z]|\d+)$/.test(wanted)) {
    const remedy = "A priority is a letter or a number, as in priority:A; or none, or any.";
    throw faultAt({ ...term, start: term.valueStart }, `"${term.value}" is no priority`, remedy);
  }
  const numeric = /\d/.test(wanted);
  return ({ priority }: ParsedItem) => {
    if (priority === null) return false;
    if (/\d/.test(priority) !== numeric) return operator === "!=";
    if (numeric) return holds(Number(priority), operator, Number(wanted));
    return holds(priority.toUpperCase(), operator, wanted);
  };
}

function levelTerm(term: Term): Predicate {
  if (!/^\d+$/.test(term.value)) {
    const remedy = "A level is a whole number, as in level<3.";
    throw faultAt({ ...term, start: term.valueStart }, `"${term.value}" is no level`, remedy);
  }
  const wanted = Number(term.value);
  return (item) => holds(item.level, term.operator, wanted);
}

type Condition = (session: QuerySession) => Predicate | Promise<Predicate>;

/** What `is:` can ask. */
const CONDITIONS: ReadonlyMap<string, Condition> = new Map(Object.entries<Condition>({
  open: () => (item) => item.status === "open",
  done: () => (item) => item.status === "done",
  cancelled: () => (item) => item.status === "cancelled",
  task: () => (item) => item.status !== "none",
  overdue(session) {
    const { today } = session.now();
    return (item) => isOverdue(item, today);
  },
  repeating: () => (item) =>
    item.stamps.some((stamp) => stamp.rule !== null) || repeatsWithoutStamp(item),
  habit: () => (item) => item.habit,
  async blocked(session) {
    const open = await session.notes.items({ open: true, id: (id) => id !== null });
    const ids = new Set(open.filter((item) => item.status === "open").map((item) => item.id));
    return (item) =>
      item.blocked || (item.status === "open" && item.dependsOn.some((id) => ids.has(id)));
  },
  clocked: () => hasClocks,
  running: () => (item) => item.clocks.some((clock) => clock.to === null),
  stuck: () => (item) => item.status === "open" && item.subtasks > 0 && item.openSubtasks === 0,
  archived: () => (item) => item.shelved,
}));

/** As on the agenda, a scheduled date is late too, once its delay is over. */
function isOverdue(item: ParsedItem, today: Day): boolean {
  if (item.status !== "open") return false;
  const scheduled = stampOf(item, "scheduled");
  if (scheduled?.ofEntry) return false;
  if (scheduled && scheduled.day + Math.max(1, scheduled.delayDays) <= today) return true;
  return (stampOf(item, "deadline")?.day ?? Infinity) < today;
}

/** A checklist's rule needs no date to count from, and an event's stamp is one occurrence. */
function repeatsWithoutStamp(item: ParsedItem): boolean {
  return item.repeat !== null && (item.stamps.length === 0 || isEvent(item));
}

/**
 * A glob over a file's path or one of its folders, from the root or the working directory.
 * As in a `.gitignore`, one without a slash matches a name at any depth.
 */
async function fileTerm(written: string, paths: Pick<Paths, "shown">): Promise<Predicate> {
  const glob = fold(written).replace(/^\.?\//, "").replace(/\/$/, "");
  const pattern = await compileGlob(glob);
  const anywhere = !written.slice(0, -1).includes("/");
  const matches = (path: string) =>
    fold(path).split("/").some((name, i, names) => {
      const candidate = anywhere ? name : names.slice(0, i + 1).join("/");
      return candidate === glob || pattern?.test(candidate);
    });
  // Items come file by file.
  let last = { file: "", matched: false };
  return ({ file }) => {
    if (file !== last.file) last = { file, matched: matches(file) || matches(paths.shown(file)) };
    return last.matched;
  };
}

export function titleTerm(text: string): Predicate {
  const wanted = fold(text).replace(/\s+/g, " ");
  return (item) => fold(item.title).includes(wanted);
}

/** `#work` is a tag, as the output shows it, but `#1234` stays in titles. */
export function wordTerm(word: string): Predicate {
  return /^#./.test(word) ? anyOf([tagTerm(word), titleTerm(word)]) : titleTerm(word);
}

export function regexTerm(token: Token): Predicate {
  const finds = boundedSearch(compileRegex(token));
  return (item) => finds(item.text.normalize());
}
