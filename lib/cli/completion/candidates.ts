import type { Notebook } from "../../notebook/types.ts";
import { plain } from "../../text/plain.ts";
import type { Call, Command, Completion } from "../command.ts";
import { COMMANDS } from "../commands.ts";
import { allFlags } from "../common_flags.ts";
import { LEADING_FLAGS, subcommandsOf, takeName } from "../route.ts";
import { type Situation, VALUES } from "./values.ts";

type Candidate = readonly [value: string, description?: string];

/** Tells the shell to complete a path itself. */
const FILES = ":files";

/** The lines for a shell's completion script. The last word is the one being typed. */
export async function candidateLines(call: Pick<Call, "open">, words: string[]): Promise<string[]> {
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
  return (await candidates(words, word, open))
    .filter(([value]) => value === FILES || (value.startsWith(word) && value === plain(value)))
    .map(([value, description]) => description ? `${value}\t${plain(description)}` : value);
}

async function candidates(
  words: readonly string[],
  word: string,
  open: Situation["open"],
): Promise<Candidate[]> {
  let [name, rest] = takeName(words);
  const isValue = LEADING_FLAGS[words.at(-1)?.slice(2) ?? ""]?.value !== undefined;
  if (name === null && !word.startsWith("-") && !isValue) {
    const recipes = (await open().catch(() => null))?.settings.commands ?? {};
    const firstWords = new Set([...COMMANDS.keys()].map((key) => key.split(" ")[0]));
    return [
      ...await described("", [...firstWords], word),
      ...Object.entries(recipes).map(([key, { summary }]): Candidate => [key, summary]),
    ];
  }
  name ??= "agenda";
  if (subcommandsOf(name).length > 0) {
    const [second, after] = takeName(rest);
    if (second === null) return described(`${name} `, subcommandsOf(name), word);
    [name, rest] = [`${name} ${second}`, after];
  }
  const command = (await COMMANDS.get(name)?.())?.default;
  return command ? withinCommand(command, rest, word, open) : [];
}

function described(prefix: string, names: readonly string[], word: string): Promise<Candidate[]> {
  return Promise.all(
    names.filter((name) => name.startsWith(word)).map(async (name): Promise<Candidate> => [
      name,
      (await COMMANDS.get(prefix + name)?.())?.default.summary ?? subcommandsOf(name).join(", "),
    ]),
  );
}

function withinCommand(
  command: Command,
  before: readonly string[],
  word: string,
  open: Situation["open"],
): Candidate[] | Promise<Candidate[]> {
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
  return valuesOf(words, takesPath ? ["path"] : kinds, { word, args, open });
}

async function valuesOf(
  words: readonly string[],
  kinds: readonly Completion[],
  situation: Situation,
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
