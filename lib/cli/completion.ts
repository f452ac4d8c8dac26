import type { Notebook } from "../notebook/types.ts";
import { fold } from "../query/predicate.ts";
import { plain } from "../text/plain.ts";
import { WEEKDAY_NAMES } from "../time/civil.ts";
import { ENGLISH } from "../time/names.ts";
import { PERIODS } from "../time/periods.ts";
import type { Call, Command, Commands, Completion } from "./command.ts";
import { allFlags } from "./flags.ts";
import { recipeCommand } from "./recipe_command.ts";
import {
  FORMATTED_BY_RECIPES,
  LEADING_FLAGS,
  subcommandsOf,
  takeName,
  withRecipeFormats,
} from "./route.ts";

type Candidate = readonly [value: string, description?: string, anyCase?: true];

/** Tells the shell to complete a path itself. */
const FILES = ":files";

/** The lines for a shell's completion script. The last word is the one being typed. */
export async function candidateLines(call: Call, words: string[]): Promise<string[]> {
  const word = words.pop() ?? "";
  const valuesOf = (flag: string): string[] => words.filter((_, i) => words[i - 1] === flag);
  let notebook: Promise<Notebook> | undefined;
  const open = (): Promise<Notebook> =>
    notebook ??= call.open({
      dir: valuesOf("--dir"),
      config: words.includes("--no-config") ? false : valuesOf("--config")[0],
      untrusted: "skip",
      ask: undefined,
      onWarning() {},
      onProgress() {},
    });
  return (await candidates(call.commands, words, word, open))
    .filter(([value, , anyCase]) => {
      const fits = anyCase ? fold(value).startsWith(fold(word)) : value.startsWith(word);
      return value === FILES || (fits && value === plain(value));
    })
    .map(([value, description]) => description ? `${value}\t${plain(description)}` : value);
}

async function candidates(
  commands: Commands,
  words: readonly string[],
  word: string,
  open: CompletionContext["open"],
): Promise<Candidate[]> {
  let [name, rest] = takeName(words);
  const isValue = LEADING_FLAGS[words.at(-1)?.slice(2) ?? ""]?.value !== undefined;
  if (name === null && !word.startsWith("-") && !isValue) {
    const recipes = (await open().catch(() => null))?.settings.commands ?? {};
    const firstWords = new Set([...commands.keys()].map((key) => key.split(" ")[0]));
    return [
      ...await described(commands, "", [...firstWords], word),
      ...Object.entries(recipes).map(([key, { summary }]): Candidate => [key, summary]),
    ];
  }
  name ??= "agenda";
  if (subcommandsOf(commands, name).length > 0) {
    const [second, after] = takeName(rest);
    if (second !== null) [name, rest] = [`${name} ${second}`, after];
    else if (!commands.has(name) || !word.startsWith("-")) {
      return described(commands, `${name} `, subcommandsOf(commands, name), word);
    }
  }
  let command = await commands.get(name)?.();
  const isFormat = rest.at(-1) === "--format" && FORMATTED_BY_RECIPES.includes(name);
  if (!command || isFormat) {
    const settings = (await open().catch(() => null))?.settings ?? {};
    if (command) command = withRecipeFormats(command, settings);
    else if (Object.hasOwn(settings.commands ?? {}, name)) {
      command = recipeCommand(name, settings.commands![name]);
    }
  }
  return command ? withinCommand(command, rest, word, open) : [];
}

function described(
  commands: Commands,
  prefix: string,
  names: readonly string[],
  word: string,
): Promise<Candidate[]> {
  return Promise.all(
    names.filter((name) => name.startsWith(word)).map(async (name): Promise<Candidate> => [
      name,
      (await commands.get(prefix + name)?.())?.summary ?? subcommandsOf(commands, name).join(", "),
    ]),
  );
}

async function withinCommand(
  command: Command,
  before: readonly string[],
  word: string,
  open: CompletionContext["open"],
): Promise<Candidate[]> {
  const flags = new Map(Object.entries(allFlags(command)).map(([key, flag]) => [`--${key}`, flag]));
  const valued = flags.get(before.at(-1) ?? "");
  if (valued?.value) {
    const kinds = valued.complete ? [valued.complete] : [];
    return valuesOf(valued.choices ?? [], kinds, { word, args: [], open });
  }
  if (word.startsWith("-")) {
    return [...[...flags].map(([key, { help }]): Candidate => [key, help]), ["--help"]];
  }
  const args = before.filter((arg, i) => !flags.has(arg) && !flags.get(before[i - 1])?.value);
  const { words = [], kinds = [] } = command.complete ?? {};
  const takesPath = /\b(REF|FILE)\b/.test(command.usage ?? "") && args.length === 0;
  const values = await valuesOf(words, takesPath ? ["path"] : kinds, { word, args, open });
  const usage = command.usage ?? "";
  const takesRef = args.length === 0 ? /\bREF\b/.test(usage) : /^REF…(?: TARGET)?$/.test(usage);
  return takesRef && !before.includes("--where") ? [...values, ...await titles(open)] : values;
}

/** The titles of open tasks, but for those that a command would take for a flag or another ref. */
async function titles(open: CompletionContext["open"]): Promise<Candidate[]> {
  const tasks = await open().then((notebook) => notebook.items()).catch(() => []);
  return [...new Set(tasks.map(({ title }) => title))]
    .filter((title) => !/^(?:$|-|id:)/i.test(title) && title !== FILES)
    .map((title) => [title, undefined, true]);
}

async function valuesOf(
  words: readonly string[],
  kinds: readonly Completion[],
  situation: CompletionContext,
): Promise<Candidate[]> {
  const values = new Set(words);
  for (const kind of kinds) {
    try {
      for (const value of kind === "path" ? [FILES] : await VALUES[kind](situation)) {
        values.add(value);
      }
    } catch { /* Broken settings are for the command to report, not for the Tab key. */ }
  }
  return [...values].map((value) => [value]);
}

const MONTHS = ENGLISH.months.map((name) => name.toLowerCase());
const STATES = "open done cancelled overdue repeating habit blocked clocked stuck".split(" ");
const DATE_FIELDS = ["scheduled", "deadline", "start", "closed", "created"];

interface CompletionContext {
  /** The word so far. */
  readonly word: string;
  /** The arguments before it. */
  readonly args: readonly string[];
  readonly open: () => Promise<Notebook>;
}

/** The values of one kind. Of these, only tags need the notes to be read. */
const VALUES: Readonly<
  Record<
    Exclude<Completion, "path">,
    (situation: CompletionContext) => string[] | Promise<string[]>
  >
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

async function keywordsOf(open: CompletionContext["open"]): Promise<string[]> {
  const workflows = (await open()).settings.keywords ?? [["TODO", "DONE", "CANCELLED"]];
  return workflows.flat().filter((word) => word !== "|").map((word) => word.replace(/\(.*\)$/, ""));
}
