/** Lets a flag's date, shift or rule run over several arguments, as in `--deadline next friday`. */
import { UsageError } from "../errors/errors.ts";
import { datesAmong } from "../notebook/typed_words.ts";
import { PERIODS } from "../time/periods.ts";
import { continuesRule, leftOverError, MOST_RULE_WORDS, tryRule } from "../time/typed_rule.ts";
import { shiftOf } from "../time/when/shift.ts";
import type { Call, Command } from "./command.ts";
import type { Run } from "./flags.ts";

/** The call with the arguments that belong to a flag moved into its value. */
export async function withPhrases(
  call: Call,
  command: Pick<Command, "name" | "usage" | "arity">,
  runs: readonly Run[],
): Promise<Call> {
  const notebook = await call.open();
  const flags: Record<string, unknown> = { ...call.flags };
  const dates = await datesAmong(notebook, [
    ...call.args,
    ...runs.map(({ name }) => `${flags[name]}`),
  ]);
  const readers = {
    WHEN: dates.attempt,
    SHIFT: shiftOf,
    RULE: (phrase: string) => tryRule(phrase, dates.attempt),
  };
  const needsRef = command.usage?.startsWith("REF") && flags.where === undefined;
  const fewest = command.arity?.[0] ?? (needsRef ? 1 : 0);
  const args = [...call.args];

  for (const { name, kind, start, end } of runs) {
    const at = start - (call.args.length - args.length);
    const words = [
      String(flags[name]),
      ...args.slice(at, at + Math.min(end - start, MOST_RULE_WORDS)),
    ];
    const phraseOf = (taken: number) => words.slice(0, taken + 1).join(" ");
    const read = words.map((_, taken) => readers[kind](phraseOf(taken)));
    // How many arguments the flag could take, most first.
    const choices = read.flatMap((found, taken) => found ? taken : []).reverse();
    const isLone = kind === "WHEN" && /^(?:next|last)$/i.test(words[0]);
    const [longest] = choices;

    const leavesName = (taken: number) =>
      command.name === "capture" && at === 0 &&
      Object.hasOwn(notebook.settings.captures ?? {}, args[taken]);
    const leavesPeriod = (taken: number) =>
      name === "from" && at === 0 && command.usage?.startsWith("[day|") && taken === longest - 1 &&
      PERIODS.some((period) => period === args[taken].toLowerCase()) &&
      !/^(?:[+-]?\d+|next|last|prev|previous)$/i.test(taken === 0 ? words[0] : "") &&
      !(read[taken] instanceof UsageError);
    let taken = choices.find((taken) => leavesName(taken) || leavesPeriod(taken));
    if (
      taken === undefined && read[longest] instanceof UsageError && args.length - longest < fewest
    ) {
      throw read[longest];
    }
    taken ??= choices.find((taken) => args.length - taken >= fewest);

    if (kind === "WHEN" && (taken === undefined || (isLone && taken === 0))) {
      refuseDate(name, words, dates.read);
    }
    if (kind === "RULE" && taken === undefined && /^every/i.test(words[0])) throw unreadRule(words);
    taken ??= 0;
    if (kind === "RULE" && read[taken] && continuesRule(words.slice(taken + 1))) {
      throw leftOverError(words.slice(0, taken + 1), words.slice(taken + 1));
    }
    const rest = words.slice(taken + 1).join(" ");
    if (kind === "WHEN" && at > 0 && /^(?:[01]\d|2[0-3])[0-5]\d$/.test(rest)) {
      throw new UsageError(`"${rest}" may be a time, or more of the title`, {
        remedy: `Write ${rest.slice(0, 2)}:${rest.slice(2)}, or put it before --${name}.`,
      });
    }
    flags[name] = phraseOf(taken);
    args.splice(at, taken);
  }
  return { ...call, args, flags: flags as Call["flags"] };
}

/** Names the first word that no date goes on with, such as the last of `end of mnth`. */
function refuseDate(flag: string, words: readonly string[], read: (phrase: string) => void): never {
  const phrases = words.map((_, i) => words.slice(0, i + 1).join(" "));
  let furthest: UsageError | undefined;
  for (const phrase of phrases) {
    try {
      read(phrase);
      furthest = undefined;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      // Of those that stop at one word, the longest that offers a near phrase helps most.
      const gain = (error.place.column ?? 1) - (furthest?.place.column ?? 0);
      if (gain > 0 || (gain === 0 && error.remedy?.startsWith("Did you mean"))) furthest = error;
    }
  }
  if (furthest) throw furthest;
  throw new UsageError(`"${phrases.at(-1)}" is all a date, which leaves no title or REF`, {
    remedy: `Give the title or REF before --${flag}.`,
  });
}

function unreadRule(words: readonly string[]): UsageError {
  return new UsageError(`Cannot read "${words.join(" ")}" as a repeat rule`, {
    remedy: 'Write a rule such as "every 2 weeks on monday" or "every month on the 15th".',
  });
}
