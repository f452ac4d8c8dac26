/** The dialects and their syntaxes. It loads no reader, since a scan of a warm cache needs none. */
import type { AgendaRules, Dialect, Syntax } from "../model/dialect.ts";
import type { DialectName } from "../model/item.ts";
import type { ReadSettings } from "../model/settings.ts";

/** Org's defaults, which hold for every dialect whose home tool has no rules of its own. */
const ORG_AGENDA_RULES: AgendaRules = {
  deadlineWarningDays: 14,
  scheduledWarningDays: 0,
  alwaysLog: false,
  showsHabits: true,
  habitGrid: false,
};

/** No note is written in it. */
type EventDialect = Omit<Dialect, "syntax"> & { readonly syntax: null };

/**
 * A dialect's folder has its name, with `_` for `-`. One of Markdown has a `reader` in `read.ts`
 * there, which `deno task generate` lists, unless its `variant` brings it. A later dialect is offered
 * a block before an earlier one.
 */
export const DIALECTS: Readonly<Record<DialectName, Dialect | EventDialect>> = {
  "org": {
    syntax: "org",
    agenda: ORG_AGENDA_RULES,
    editor: async () => (await import("./org/edit/editor.ts")).editor,
  },
  "markdown-org": {
    syntax: "markdown",
    agenda: ORG_AGENDA_RULES,
    editor: async () => (await import("./markdown_org/editor.ts")).editor,
  },
  "md-agenda": {
    syntax: "markdown",
    agenda: {
      deadlineWarningDays: 30,
      scheduledWarningDays: 10,
      alwaysLog: true,
      showsHabits: false,
      habitGrid: true,
    },
    editor: async () => (await import("./md_agenda/editor.ts")).editor,
  },
  "checklist": {
    syntax: "markdown",
    agenda: { ...ORG_AGENDA_RULES, habitTag: "habit" },
    repeatsInWords: true,
    inLists: true,
    editor: async () => (await import("./checklist/editor.ts")).editor,
  },
  "logseq": {
    syntax: "markdown",
    agenda: ORG_AGENDA_RULES,
    inLists: true,
    keepsChildren: true,
    variant: {
      appliesTo: ({ graph }) => graph !== null,
      load: async () => (await import("./logseq/syntax.ts")).syntax,
    },
    editor: async () => (await import("./logseq/editor.ts")).editor,
  },
  // The events of outside calendars, which no ref leads to.
  "ical": {
    syntax: null,
    agenda: ORG_AGENDA_RULES,
    editor: () => Promise.reject(new TypeError("Events are read-only")),
  },
};

/** Those that a new task can be written in. */
export const NOTE_DIALECTS = (Object.keys(DIALECTS) as DialectName[])
  .filter((name) => DIALECTS[name].syntax !== null);

const SYNTAX_BY_EXTENSION = new Map<string, Syntax["name"]>([
  ["md", "markdown"],
  ["markdown", "markdown"],
  ["mdx", "markdown"],
  ["org", "org"],
  // Only when named: a walk leaves archive files out.
  ["org_archive", "org"],
  ["md_archive", "markdown"],
]);

/** The kind of note that a file is, known without loading a reader. */
export function syntaxNameOf(file: string): Syntax["name"] | null {
  return SYNTAX_BY_EXTENSION.get(file.slice(file.lastIndexOf(".") + 1).toLowerCase()) ?? null;
}

const LOADERS: Readonly<Record<Syntax["name"], () => Promise<Syntax>>> = {
  org: async () => (await import("./org/syntax.ts")).orgSyntax,
  markdown: async () => (await import("./markdown/syntax.ts")).markdown,
};

/** Even a repeated `import()` is slow when each of many notes makes one. */
const loaded = new Map<() => Promise<Syntax>, Syntax>();

const VARYING = Object.values(DIALECTS).filter(({ variant }) => variant);

/**
 * The syntax that a file's extension stands for, and no other; null for a file that is no note.
 * To read a text with it, give that text and the notebook's settings here.
 */
export async function loadSyntax(
  file: string,
  text = "",
  settings?: ReadSettings,
): Promise<Syntax | null> {
  const name = syntaxNameOf(file);
  if (!name) return null;
  const varying = settings &&
    VARYING.find(({ syntax, variant }) => syntax === name && variant!.appliesTo(settings));
  const load = varying?.variant?.load ?? LOADERS[name];
  if (!loaded.has(load)) loaded.set(load, await load());
  const syntax = loaded.get(load)!;
  return syntax.forText?.(text) ?? syntax;
}

/** Whether a walk takes a file of this name into the notebook. */
export function isNoteName(name: string): boolean {
  if (name.endsWith(".md") || name.endsWith(".org")) return true;
  return name.includes(".") && syntaxNameOf(name) !== null && !/_archive$/i.test(name);
}
