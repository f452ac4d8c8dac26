/** The terms of the form `field:value`, dates aside. */
import { didYouMean } from "../errors/suggest.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { CONDITIONS } from "./conditions.ts";
import { DATE_FIELDS } from "./date_terms.ts";
import {
  anyOf,
  faultAt,
  fold,
  holds,
  not,
  type Predicate,
  type QuerySession,
} from "./predicate.ts";
import { tagTerm } from "./tags.ts";
import { titleTerm } from "./text_terms.ts";
import type { Term } from "./tokens.ts";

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
  file: {
    example: "file:work/*.org",
    compile: async ({ value }, { paths }) =>
      (await import("./file_term.ts")).fileTerm(value, paths),
  },
  under: {
    example: "under:garden",
    compile({ value }) {
      const wanted = fold(value);
      return (item) => item.path.some((title) => fold(title).includes(wanted));
    },
  },
  id: { example: "id:rent", compile: ({ value }) => (item) => item.id === value },
}));

const PROPERTY: Field = {
  example: "prop.effort>30",
  ordered: true,
  compile: async (term, session) =>
    (await import("./property_term.ts")).propertyTerm(session, term),
};

/** Whether a term is about items that are not open, so that `list` must look at them too. */
export function asksForClosed({ field, operator, value }: Term): boolean {
  const name = field.toLowerCase();
  if (operator === "!=") return false;
  if (name !== "is") return name === "state" || name === "closed";
  return value.split(",").some((word) => /^(?:done|cancell?ed|archived|task)$/i.test(word));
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
