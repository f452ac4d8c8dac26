/** Refusals that the Markdown dialects share. */
import { type DaybookError, RefusalError, UsageError } from "../../errors/errors.ts";
import { didYouMean } from "../../errors/suggest.ts";
import type { Edit } from "../../model/dialect.ts";
import { composed } from "../../text/names.ts";
import { type Day, FIRST_DAY, LAST_DAY } from "../../time/civil.ts";
import { parseEvery } from "../../time/every.ts";
import { formatDay } from "../../time/iso.ts";
import { isRepeater } from "../../time/recurrence.ts";
import { firstKeyword, type Keyword, stepKeyword, type Workflow } from "../keywords.ts";

/** An editor's method for something that its dialect has no way to hold. */
export function cannotHold(what: string, remedy: string): () => Edit {
  return () => {
    throw new RefusalError(what, { remedy });
  };
}

export function unknownKeyword(typed: string, known: Iterable<string>): RefusalError {
  const names = [...new Set(Array.from(known, composed))];
  return new RefusalError(`"${typed}" is no keyword of this item`, {
    remedy: didYouMean(typed, names) ?? `Choose among ${names.join(", ")}.`,
  });
}

/** The keyword that an item gets for a status. */
export function keywordFor(
  workflow: Workflow,
  current: string | null,
  status: Keyword["status"],
): string {
  const keyword = firstKeyword(workflow, current, status);
  if (keyword) return keyword.name;
  throw new RefusalError(`The keywords setting has no keyword that means ${status}`, {
    remedy: status === "cancelled" ? 'Add "CANCELLED" after its "|".' : "Add one to it.",
  });
}

/** A rule of another dialect is refused; one that no dialect reads is a wrong call. */
export function badRepeat(typed: string, examples: string): DaybookError {
  const remedy = `Give one such as ${examples}.`;
  return isRepeater(typed) || parseEvery(typed)
    ? new RefusalError(`This item's dialect cannot hold the repeat rule "${typed}"`, { remedy })
    : new UsageError(`Cannot read "${typed}" as a repeat rule`, { remedy });
}

export function doesNotRepeat(): RefusalError {
  return new RefusalError("This item has no repeating date to skip", {
    remedy: "Give it another date with `daybook schedule`, or drop it with `daybook cancel`.",
  });
}

export function noNextDate(): RefusalError {
  return new RefusalError("This item's repeat rule has no next date", {
    remedy: "Change the rule with --repeat, or remove it with --repeat none.",
  });
}

export function repeatNeedsDate(): RefusalError {
  return new RefusalError("A repeater needs a date", { remedy: "Add --scheduled or --deadline." });
}

export function writtenDay(day: Day): string {
  if (day >= FIRST_DAY && day <= LAST_DAY) return formatDay(day);
  throw new RefusalError("A date cannot hold a year outside 0000 to 9999", {
    remedy: "Choose a nearer date.",
  });
}

export function clampNotices(clamped: boolean, day: Day): string[] {
  if (!clamped) return [];
  return [
    `The month is too short, so the date is ${formatDay(day)}, and later repeats keep that day.`,
  ];
}

/** The keyword that `state` asks for: one of `known`, a step from `current`, or none. */
export function keywordAsked(
  workflow: Workflow,
  current: string | null,
  state: string,
  known = [...workflow.keywords.keys()],
): string | null {
  if (state === "none") return null;
  if (state === "next" || state === "prev") {
    return stepKeyword(workflow, current, state === "next" ? 1 : -1)?.name ?? null;
  }
  const name = [state, state.toUpperCase()].find((name) => known.includes(name));
  if (name === undefined) throw unknownKeyword(state, known);
  return name;
}
