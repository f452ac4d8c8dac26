/** Entry types: the built-in ones, then a preset's or a vault's, then the user's. */
import type { EntryType, JournalConfig } from "../model/config/journal.ts";
import type { PeriodicNote, Settings } from "../model/settings.ts";
import { type Period, PERIODS } from "../time/periods.ts";

export interface JournalType extends Omit<EntryType, "entries"> {
  /** The words that name it, such as `work week`. */
  readonly name: string;
  /** Set for the five built-in types. */
  readonly period?: Period;
  /** Gives the path and the template, where the settings give none. */
  readonly vaultNote?: PeriodicNote;
  /** By name in lower case. */
  readonly children: ReadonlyMap<string, JournalType>;
}

type Layout = Partial<Record<Period, EntryType>>;

const BUILT_IN: Required<Layout> = {
  day: { path: "journal/%Y/%Y-%m-%d", every: { days: 1 } },
  week: { path: "journal/%G/%G-W%V", every: { weeks: 1 } },
  month: { path: "journal/%Y/%Y-%m", every: { months: 1 } },
  quarter: { path: "journal/%Y/%Y-Q%q", every: { months: 3 } },
  year: { path: "journal/%Y/%Y", every: { years: 1 } },
};

const PRESETS: Record<NonNullable<JournalConfig["preset"]>, Layout> = {
  "journal.nvim": {
    day: { path: "%Y/%m-%B/daily/%d-%A", template: "# %A %B %d %Y\n" },
    week: { path: "%Y/%m-%B/weekly/week-%W", template: "# Week %W %B %Y\n", anchor: "monday" },
    month: { path: "%Y/%m-%B/%B", template: "# %B %Y\n" },
    year: { path: "%Y/%Y", template: "# %Y\n" },
  },
  "daily-notes.nvim": {
    day: { path: "daily/%Y-%m-%d", template: "# %A, %B %d %Y\n\n" },
    week: { path: "weekly/%Y-week-%W", template: "# Week %W, %Y\n\n" },
    month: { path: "monthly/%Y-%m", template: "# %B %Y\n\n" },
    year: { path: "%Y", template: "# %Y\n\n" },
  },
  "neorg": { day: { path: "%Y/%m/%d", template: "" } },
};

/** The top-level types, by name in lower case. */
export function journalTypes({ journal = {}, vault }: Settings): Map<string, JournalType> {
  const types = typesOf(journal.entries, "");
  for (const period of PERIODS) {
    const own = types.get(period);
    const preset = journal.preset && PRESETS[journal.preset][period];
    const vaultNote = journal.preset ? undefined : vault?.periodicNotes[period];
    types.set(period, {
      children: new Map(),
      ...BUILT_IN[period],
      ...preset,
      ...vaultNote && { vaultNote, path: undefined },
      ...own,
      name: period,
      period,
    });
  }
  return types;
}

function typesOf(entries: EntryType["entries"] = {}, above: string): Map<string, JournalType> {
  return new Map(
    Object.entries(entries).map(([key, { entries, ...type }]) => {
      const name = above + key;
      const word = key.normalize().toLowerCase();
      const every = type.every ??
        (Object.hasOwn(BUILT_IN, word) ? BUILT_IN[word as Period].every : undefined);
      return [word, { ...type, every, name, children: typesOf(entries, `${name} `) }];
    }),
  );
}

/** Every type at any depth, the built-in ones first. */
export function allTypes(types: ReadonlyMap<string, JournalType>): JournalType[] {
  const all = [...types.values()].sort((a, b) => Number(!a.period) - Number(!b.period));
  for (const type of all) for (const child of type.children.values()) all.push(child);
  return all.filter((type) => type.path !== undefined || type.vaultNote);
}

export function extensionOf({ journal }: Settings): string {
  return journal?.extension?.replace(/^\./, "") ?? (journal?.preset === "neorg" ? "norg" : "md");
}
