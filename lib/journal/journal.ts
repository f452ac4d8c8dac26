import { ConfigError, UsageError } from "../errors/errors.ts";
import type { Prompter } from "../model/config/context.ts";
import type { EntryContext } from "../model/config/journal.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { whenContextOf } from "../session/read_when.ts";
import { recipeContext } from "../session/recipe_context.ts";
import type { Session } from "../session/session.ts";
import { inert } from "../text/inert.ts";
import { formatDay, formatMoment } from "../time/iso.ts";
import { plainDateOf } from "../time/now.ts";
import { strftime } from "../time/strftime.ts";
import type { WhenContext } from "../time/when.ts";
import {
  countsHours,
  type EntryPeriod,
  extensionOf,
  type JournalType,
  journalTypes,
} from "./entry_types.ts";
import type { JournalEntry } from "./types.ts";

export interface JournalNote extends EntryPeriod {
  readonly file: string;
  /** What to say of its name when a user asks for this entry. */
  readonly warning?: Diagnostic;
}

/** `{{name}}`. Splitting by it puts the names at the odd places. */
export const VARIABLE = /\{\{([^{}\n]{1,1000})\}\}/;

/** The journal for one command: it reads the clock once, and asks for its root at most once. */
export class Journal {
  readonly types: ReadonlyMap<string, JournalType>;
  readonly context: WhenContext;
  readonly extension: string;
  readonly vars: Map<string, string>;
  #root: Promise<string> | undefined;

  constructor(readonly session: Session, vars: Readonly<Record<string, string>> = {}) {
    this.types = journalTypes(session.settings);
    this.context = whenContextOf(session.settings, session.now());
    this.extension = extensionOf(session.settings);
    this.vars = new Map(Object.entries(vars));
  }

  /** The folder that paths start from, as the settings spell it. */
  root(): Promise<string> {
    const { root = "." } = this.session.settings.journal ?? {};
    return this.#root ??= Promise.resolve(
      typeof root === "string" ? root : root(recipeContext(this.session)),
    );
  }

  /** The period with its file. Only with `ask` may the user be asked for a part of the path. */
  async entry(period: EntryPeriod, ask: Prompter | null = null): Promise<JournalNote> {
    const { path, vaultNote, name, children } = period.type;
    if (path === undefined && vaultNote) {
      // Only a vault needs Moment.js's formats.
      const { sharedWeekWarning, vaultFile } = await import("./vault.ts");
      const file = await vaultFile(this, period, vaultNote);
      return { ...period, file, warning: sharedWeekWarning(this, period, vaultNote, file) };
    }
    if (path === undefined) {
      const nested = [...children.values()].map((child) => `"${child.name}"`).join(" or ");
      throw new ConfigError(`The entry type "${name}" has no path`, {
        remedy: nested
          ? `Name ${nested}, or give it a "path".`
          : 'Give it a "path" in journal.entries.',
      });
    }
    const root = await this.root();
    const format = typeof path === "string" ? path : await path(this.contextOf(period, ask));
    let written = "";
    for (const [index, piece] of format.split(VARIABLE).entries()) {
      written += index % 2 ? await this.#nameOf(piece.trim(), ask) : this.strftime(piece, period);
    }
    if (/(?:^|\/)\s*$|\p{Cc}/u.test(written)) {
      throw new ConfigError(
        `The path of the entry type "${name}" names no file: ${JSON.stringify(written)}`,
        {
          remedy: 'Give it a path such as "journal/%Y-%m-%d", on one line.',
        },
      );
    }
    const suffix = written.endsWith(`.${this.extension}`) ? "" : `.${this.extension}`;
    const file = this.fileAt(written + suffix, root);
    return { ...period, file, warning: this.#weekYearWarning(format, period, file) };
  }

  #weekYearWarning(format: string, period: EntryPeriod, file: string): Diagnostic | undefined {
    if (!/%[-_0]?V/.test(format) || !format.includes("%Y") || format.includes("%G")) return;
    const [year, weekYear] = this.strftime("%Y %G", period).split(" ");
    if (year === weekYear) return;
    return {
      file,
      rule: "week-name",
      message: `This week is counted in ${weekYear}, but %Y files it under ${year}`,
      remedy: "Write %G beside %V in journal.entries, so that no two weeks share a name.",
    };
  }

  /** The file for a path from the journal's root. */
  fileAt(path: string, root: string): string {
    const isAbsolute = /^(?:~?[\\/]|[a-z]:[\\/])/i.test(path) && (root === "." || root === "");
    return this.session.paths.resolve(isAbsolute ? path : `${root || "."}/${path}`);
  }

  /** A variable as part of a file's name, where it can name no folder. */
  async #nameOf(variable: string, ask: Prompter | null): Promise<string> {
    if (!this.vars.has(variable) && ask) this.vars.set(variable, await ask.text(variable));
    const name = this.vars.get(variable)?.replace(/[\p{Cc}\\/:*?"<>|]/gu, "-").trim().replace(
      /^[.~]/,
      "-",
    );
    if (name) return name;
    throw new UsageError(`The entry's path needs a value for {{${variable}}}`, {
      remedy: `Give it with --var ${variable}=VALUE.`,
    });
  }

  strftime(format: string, { start, time }: Pick<EntryPeriod, "start" | "time">): string {
    return strftime(format, { day: start.day, time }, { ...this.context, zone: this.session.zone });
  }

  /** What a type's functions are handed. */
  contextOf({ start, lastDay, time }: EntryPeriod, ask: Prompter | null): EntryContext {
    return {
      ...recipeContext(this.session),
      ask,
      date: plainDateOf(start.day),
      end: plainDateOf(lastDay),
      time: new Temporal.PlainTime(Math.floor(time / 60), time % 60),
      vars: Object.fromEntries(this.vars),
      quote: (text) => {
        // As a variable, since a variable's value is never read as a template.
        const name = `quoted ${this.vars.size}`;
        this.vars.set(name, inert(text.replace(/\s+/g, " ")));
        return `{{${name}}}`;
      },
    };
  }
}

export function toJournalEntry(
  session: Session,
  { file, type, start, lastDay }: JournalNote,
): JournalEntry {
  return {
    path: session.paths.shown(file),
    file,
    type: type.name,
    start: countsHours(type) ? formatMoment(start) : formatDay(start.day),
    end: formatDay(lastDay),
    exists: session.notes.exists(file),
  };
}
