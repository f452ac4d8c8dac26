import { RefusalError, UsageError } from "../../errors/errors.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { WriteOptions } from "../../model/write.ts";
import { findTargets, targetOf } from "../../query/refs.ts";
import type { Refs } from "../../query/types.ts";
import { readWhen } from "../../session/read_when.ts";
import type { Session } from "../../session/session.ts";
import { type Day, minuteOf, momentAt, type TimedMoment } from "../../time/civil.ts";
import type { When } from "../../time/when.ts";
import { commit, editItems, labelOf } from "../edit_run.ts";
import type { ClockOptions, EditResult, RunningClock } from "../types.ts";
import {
  runningClockOf,
  runningClocks,
  runningItems,
  shown,
  startClock,
  stopClock,
} from "./running.ts";

const ONLY_A_TIME = /^(\d{1,2}:\d\d|\d{1,2}(:\d\d)? ?[ap]m|noon|midnight)$/i;

export async function clockIn(
  session: Session,
  ref: Refs,
  options: ClockOptions = {},
): Promise<EditResult> {
  const at = await timeOf(session, options.at);
  const targets = await findTargets(session, ref, "item");
  const [running, ...forgotten] = await runningItems(session);
  const label = labelOf("clock in", targets);
  return await commit(session, { label, options }, async (run) => {
    const named = await run.changesOf(targets);
    if (named.length !== 1) {
      throw new RefusalError(`One clock runs at a time, and ${named.length} items are named`, {
        remedy: "Name one item.",
      });
    }
    const [change] = named;
    const [previous] = await run.changesOf(running ? [targetOf(running)] : []);
    const clock = runningClockOf(change.before);
    if (clock && (!previous || previous.before === change.before)) {
      change.notices.push(`Its clock has been running since ${shown(clock.from)}.`);
      return [change];
    }
    if (previous) await stopClock(previous, at);
    await startClock(change, at);
    for (const item of forgotten) change.notices.push(stillRunning(session, item));
    return previous ? [previous, change] : [change];
  });
}

export async function clockOut(session: Session, options: ClockOptions = {}): Promise<EditResult> {
  return await stop(session, "clock out", await timeOf(session, options.at), options);
}

export function clockCancel(session: Session, options: WriteOptions = {}): Promise<EditResult> {
  return stop(session, "clock cancel", null, options);
}

export async function clockAdd(
  session: Session,
  ref: Refs,
  typedFrom: string,
  typedTo: string,
  options: WriteOptions = {},
): Promise<EditResult> {
  const from = await timeOf(session, typedFrom);
  const to = await timeOf(session, typedTo, from.day);
  if (minuteOf(to) < minuteOf(from)) {
    const cause = `The clock would end at ${shown(to)}, before its start at ${shown(from)}`;
    throw new RefusalError(cause, {
      remedy: "Give FROM first. For a clock past midnight, give TO its day as well.",
    });
  }
  return await editItems(session, ref, {
    verb: "clock add",
    effect: "text",
    options,
    edit(editor, context, item, change) {
      change.clock = { from, to };
      return editor.addClock(context, item, from, to);
    },
  });
}

export function clockStatus(session: Session): Promise<RunningClock[]> {
  return runningClocks(session);
}

async function stop(
  session: Session,
  verb: string,
  to: TimedMoment | null,
  options: WriteOptions,
): Promise<EditResult> {
  const [running, ...forgotten] = await runningItems(session);
  if (!running) {
    throw new RefusalError("No clock is running", {
      remedy: "Start one with `daybook clock in REF`.",
    });
  }
  const targets = [targetOf(running)];
  return await commit(session, { label: labelOf(verb, targets), options }, async (run) => {
    const [change] = await run.changesOf(targets);
    await stopClock(change, to);
    for (const item of forgotten) change.notices.push(stillRunning(session, item));
    return [change];
  });
}

/** Ending an old, forgotten clock now would book months of work, so that is left to the user. */
function stillRunning(session: Session, item: ParsedItem): string {
  const { from, line } = runningClockOf(item)!;
  return `An older clock, from ${shown(from)}, is still open at ${
    session.paths.shown(item.file)
  }:${line}.`;
}

/** A typed start or end of a clock, by default now. A time alone lies on `day`, by default today. */
async function timeOf(session: Session, typed = "now", day?: Day): Promise<TimedMoment> {
  const now = session.now();
  const phrase = typed.trim();
  if (phrase.toLowerCase() === "now") return { day: now.day, time: now.time };
  const alone = ONLY_A_TIME.test(phrase);
  const { from, time } = await readPast(session, alone ? `today ${phrase}` : phrase);
  if (time !== null) return momentAt(minuteOf({ day: alone ? day ?? now.day : from, time }));
  throw new UsageError(`"${phrase}" has no time of day`, {
    remedy: "Give one, as in 9:15 or 'yesterday 18:00'.",
  });
}

/** Time is booked once it has passed, so on a Tuesday `fri` is last week's. */
async function readPast(session: Session, phrase: string): Promise<When> {
  const when = await readWhen(session, phrase);
  if (when.from <= session.now().day) return when;
  const back = { this: "back" } as const;
  const dates = { ...session.settings.dates, weekday: back, month: back };
  return await readWhen({ ...session, settings: { ...session.settings, dates } }, phrase);
}
