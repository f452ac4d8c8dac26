import type { Notebook } from "../../notebook/types.ts";
import { WEEKDAY_NAMES } from "../../time/civil.ts";
import type { Completion } from "../command.ts";

const PERIODS = ["day", "week", "month", "quarter", "year"];
const MONTHS = ("january february march april may june july august september october november " +
  "december").split(" ");
const STATES = "open done cancelled overdue repeating habit blocked clocked stuck".split(" ");
const DATE_FIELDS = ["scheduled", "deadline", "start", "closed", "created"];

export interface Situation {
  /** The word so far. */
  readonly word: string;
  /** The arguments before it. */
  readonly args: readonly string[];
  readonly open: () => Promise<Notebook>;
}

/** The values of one kind. Notes are read only for a word that could be a tag. */
export const VALUES: Readonly<
  Record<Exclude<Completion, "path">, (situation: Situation) => string[] | Promise<string[]>>
> = {
  "when": ({ args }) =>
    /^(next|last|this|prev|previous)$/i.test(args.at(-1) ?? "")
      ? [...PERIODS, ...WEEKDAY_NAMES, ...MONTHS]
      : ["today", "tomorrow", "yesterday", "next", "last", "this", ...WEEKDAY_NAMES, ...MONTHS],
  "tag": async ({ open }) => (await (await open()).tags()).map(({ tag }) => tag),
  "keyword": async ({ open }) => [...await keywordsOf(open), "next", "prev", "none"],
  "dashboard": async ({ open }) => Object.keys((await open()).settings.dashboards ?? {}),
  "capture": async ({ open, args }) =>
    args.length > 0 ? [] : Object.keys((await open()).settings.captures ?? {}),

  async "entry-type"({ open, args }) {
    let entries = (await open()).settings.journal?.entries;
    for (const name of args) entries = entries?.[name]?.entries;
    return [...args.length === 0 ? PERIODS : [], ...Object.keys(entries ?? {})];
  },

  async "query"(situation) {
    const { word, open } = situation;
    const field = word.slice(0, word.indexOf(":") + 1);
    const after = (values: readonly string[]): string[] => values.map((value) => field + value);
    if (field === "tag:") return after(await VALUES.tag(situation));
    if (field === "state:") return after(await keywordsOf(open));
    if (field === "is:") return after(STATES);
    if (DATE_FIELDS.includes(field.slice(0, -1))) {
      return after(["none", "any", "past", "soon", "today", "tomorrow", "yesterday"]);
    }
    const filters = Object.keys((await open()).settings.filters ?? {}).map((name) => `@${name}`);
    const fields = ["tag", "state", "is", "priority", "file", ...DATE_FIELDS];
    return [...fields.map((name) => `${name}:`), ...filters];
  },
};

async function keywordsOf(open: Situation["open"]): Promise<string[]> {
  const workflows = (await open()).settings.keywords ?? [["TODO", "DONE", "CANCELLED"]];
  return workflows.flat().filter((word) => word !== "|").map((word) => word.replace(/\(.*\)$/, ""));
}
