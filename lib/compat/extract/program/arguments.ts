/**
 * Reads the command line by the home tool's rules, which differ from daybook's: short flags
 * cluster, a value cannot look like a flag, and even a switch may be given only once.
 */
import { UsageError } from "../../../errors/errors.ts";
import { didYouMean } from "../../../errors/suggest.ts";
import { ALL_FLAGS, badValue, type FLAGS, SCAN_FLAGS } from "../flags.ts";
import type { ExtractOptions } from "../types.ts";

type Name = keyof typeof FLAGS | "help";

/** The values of each flag that was given. A switch has an empty one for each time. */
export type Given = ReadonlyMap<Name, readonly string[]>;

const SCANNING = Object.keys(SCAN_FLAGS) as Name[];

const CONFLICTS: readonly (readonly [Name, readonly Name[]])[] = [
  ["tasks", ["agenda"]],
  ["quiet", ["verbose"]],
  ["no-color", ["color"]],
  ["holidays", [...SCANNING, "completions"]],
  ["completions", SCANNING],
];

/** Reading stops at `--help` or `--version`. */
export function parseArguments(words: readonly string[]): Given {
  const given = new Map<Name, string[]>();
  const rest = words.toReversed();
  for (let word; (word = rest.pop()) !== undefined;) {
    if (word === "--" && rest.length === 0) break;
    if (!isFlag(word)) throw unexpected(word);
    const [, long, inline] = /^--([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    for (const name of long === undefined ? [...word.slice(1)].map(longNameOf) : [long]) {
      const value = valueOf(name, inline, rest);
      if (name === "help" || name === "version") return new Map([[name, [value]]]);
      const earlier = given.get(name as Name) ?? [];
      if (earlier.length > 0 && !ALL_FLAGS.get(name)!.repeatable) {
        throw new UsageError(`--${name} is given twice`, { remedy: "Give it once." });
      }
      given.set(name as Name, [...earlier, value]);
    }
  }
  for (const [name, others] of CONFLICTS) {
    const other = given.has(name) && others.find((one) => given.has(one));
    if (!other) continue;
    throw new UsageError(`--${name} cannot be used with --${other}`, {
      remedy: "Leave one of them out.",
    });
  }
  return given;
}

function isFlag(word: string): boolean {
  return word.startsWith("-") && word !== "-";
}

function longNameOf(letter: string): string {
  for (const [name, { short }] of ALL_FLAGS) if (short === letter) return name;
  throw unexpected(`-${letter}`);
}

function valueOf(name: string, inline: string | undefined, rest: string[]): string {
  const flag = ALL_FLAGS.get(name);
  if (!flag) throw unexpected(`--${name}`);
  if (!flag.value) {
    if (inline === undefined) return "";
    throw badValue(name, inline, "no value");
  }
  const value = inline ?? rest.pop();
  if (value === undefined || (inline === undefined && isFlag(value))) {
    throw new UsageError(`--${name} needs a value${value ? `, not "${value}"` : ""}`, {
      remedy: `Write --${name} ${flag.value}, or --${name}=${flag.value} if it starts with a dash.`,
    });
  }
  if (flag.choices?.includes(value) === false) throw badValue(name, value, flag.choices.join(", "));
  return value;
}

function unexpected(word: string): UsageError {
  const names = [...ALL_FLAGS.keys()].map((name) => `--${name}`);
  const remedy = isFlag(word)
    ? didYouMean(word, names) ?? "--help lists the flags."
    : "There are only flags here. Name a folder with --dir.";
  return new UsageError(`Unexpected ${isFlag(word) ? "flag" : "argument"} "${word}"`, { remedy });
}

export function wholeNumber(given: Given, name: Name): number | undefined {
  const text = given.get(name)?.[0];
  if (text === undefined) return undefined;
  if (/^\+?\d{1,15}$/.test(text)) return Number(text);
  throw badValue(name, text, "a whole number");
}

export function optionsOf(given: Given): ExtractOptions {
  const value = (name: Name): string | undefined => given.get(name)?.[0];
  return {
    dir: given.get("dir"),
    glob: value("glob"),
    absolutePaths: given.has("absolute-paths"),
    locale: value("locale"),
    agenda: given.has("tasks") ? "tasks" : value("agenda") as ExtractOptions["agenda"],
    tasksIncludeDone: given.has("tasks-include-done"),
    tasksIncludeCancelled: given.has("tasks-include-cancelled"),
    date: value("date"),
    from: value("from"),
    to: value("to"),
    currentDate: value("current-date"),
    weekStart: value("week-start"),
    tz: value("tz"),
    maxTasks: wholeNumber(given, "max-tasks"),
  };
}
