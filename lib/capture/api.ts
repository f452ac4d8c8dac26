import { DIALECTS } from "../dialects/mod.ts";
import { type Change, editEach } from "../edit/changes.ts";
import { runningItems, startClock, stopClock } from "../edit/clock/running.ts";
import {
  checkDestination,
  checkHeading,
  headingIn,
  lastTaskHeading,
  tasksHeadingIn,
} from "../edit/destination.ts";
import { commit } from "../edit/edit_run.ts";
import type { Mark } from "../edit/edited_note.ts";
import type { EditResult } from "../edit/types.ts";
import { readText } from "../edit/values.ts";
import { ConfigError, RefusalError, UsageError } from "../errors/errors.ts";
import { Journal } from "../journal/journal.ts";
import { locate } from "../journal/locate.ts";
import { type PreparedEntry, prepareEntry } from "../journal/prepare.ts";
import type { CaptureConfig } from "../model/config/config.ts";
import { parentOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { findTarget, type Target, targetOf } from "../query/refs.ts";
import { readWhen } from "../session/read_when.ts";
import type { Session } from "../session/session.ts";
import type { TimedMoment } from "../time/civil.ts";
import { fill, formatted } from "./fill.ts";
import { readTask } from "./new_task.ts";
import { chooseDialect, dateHeading, fileUnder, headingAt, moveBefore } from "./place.ts";
import { captureNamed, readTemplate } from "./template.ts";
import type { AddOptions, CaptureOptions } from "./types.ts";

export async function add(
  session: Session,
  title: string,
  options: AddOptions = {},
): Promise<EditResult> {
  const { to, heading } = options;
  if (options.under !== undefined && (to ?? heading) !== undefined) {
    const other = to === undefined ? "--heading" : "--to";
    throw new UsageError(`Both ${other} and --under are given`, { remedy: "Give one of them." });
  }
  checkHeading(heading);
  const task = await readTask(session, title, options);
  const under = options.under === undefined
    ? null
    : await findTarget(session, options.under, "parent");
  const { inbox, journal } = session.settings;
  const named = to === undefined
    ? under?.item.file ?? (inbox && session.paths.resolve(inbox))
    : session.paths.named(to);
  const { file, create, announce } = await destinationOf(session, named);
  await checkDestination(session, file);

  const label = `add ${task.title}`;
  return await commit(session, { label, options, written: announce }, async (run) => {
    let parent = under && (await run.find(under)).item;
    await create?.(run.overlay);
    const note = await run.note(file);
    if (heading !== undefined) parent = await headingIn(note, heading);
    else if (named === undefined) parent = await tasksHeadingIn(note, journal?.tasksHeading);
    const dialect = await chooseDialect(
      note,
      parent,
      options.dialect,
      session.notes.context.settings,
    );
    // A list item at the note's end would be a subtask of a task heading there.
    const last = !parent && DIALECTS[dialect].inLists && lastTaskHeading(note.parsed, null);
    if (last) parent = parentOf(note.parsed, last);
    const repeat = task.repeat?.writtenIn(dialect, task.scheduled ?? task.deadline) ?? null;
    const { added, notices } = await note.addTask(parent, { ...task, repeat }, dialect);
    const change = additionOf(note.mark(added), notices);
    await note.recount(note.markAncestors([added]));
    return [change];
  });
}

/** The file that is named, or else the entry of a date, which may have yet to be created. */
async function destinationOf(
  session: Session,
  file: string | undefined,
  phrase = "today",
): Promise<Partial<PreparedEntry> & { readonly file: string }> {
  if (file !== undefined) return { file };
  const journal = new Journal(session);
  return prepareEntry(journal, await locate(journal, phrase));
}

export async function capture(
  session: Session,
  name: string,
  typed = "",
  options: CaptureOptions = {},
): Promise<EditResult> {
  const config = captureNamed(session, name);
  const moment = await momentOf(session, options.date);
  const dated = (text: string) =>
    text.replace(/%<([^<>]+)>/g, (_, format) => formatted(session, format, moment));
  const under = await anchorOf(session, name, config);
  const named = config.file ? session.paths.resolve(dated(config.file)) : under?.item.file;
  const { file, create, announce } = await destinationOf(session, named, options.date);
  // A setting that leads outside the notebook is no slip of the hand, but a matter of trust.
  if (session.paths.inside(file)) await checkDestination(session, file);

  let text = readText(typed);
  const template = await readTemplate(session, name, config, text);
  if (text === "" && template.includes("%?")) {
    text = readText(await session.prompter?.text(config.description ?? name) ?? "");
  }
  if (/(?<![\\%])%\(/.test(template)) warnOfLisp(session, name);
  const { captured, properties } = await fill(template, file, { session, options, text, moment });
  const running = config.clockIn ? (await runningItems(session)).slice(0, 1).map(targetOf) : [];

  const title = captured.items[0]?.title ?? captured.text.trim().split("\n", 1)[0];
  const label = `capture ${name}: ${title}`;
  return await commit(session, { label, options, written: announce }, async (run) => {
    const stopped = await run.changesOf(running);
    const anchor = under && (await run.find(under)).item;
    await create?.(run.overlay);
    const note = await run.note(file);
    const titles = [config.heading ?? []].flat().map(dated);
    let parent = await headingAt(note, anchor, titles);
    if (config.datetree) parent = await dateHeading(session, note, parent, config.datetree, moment);

    const added = await fileUnder(note, parent, captured, config.prepend);
    const changes = added.filter((item) => item.parent === added[0].parent)
      .map((item) => additionOf(note.mark(item)));
    await note.recount(note.markAncestors(added));
    const [first] = changes;
    if (!first) return [];
    if (config.prepend) {
      const isOld = ({ start }: ParsedItem) => changes.every(({ mark }) => mark.offset !== start);
      for (const { mark } of changes) await moveBefore(mark, isOld);
    }
    for (const [key, value] of properties) {
      await editEach([first], {
        effect: "text",
        edit: (editor, context, item) => editor.setProperty(context, item, key, value),
      });
    }
    for (const change of stopped) await stopClock(change, run.now);
    if (config.clockIn) await startClock(first, run.now);
    return [...stopped, ...changes];
  });
}

async function momentOf(session: Session, phrase: string | undefined): Promise<TimedMoment> {
  const now = session.now();
  if (phrase === undefined) return now;
  const { from, time } = await readWhen(session, phrase, { now });
  return { day: from, time: time ?? now.time };
}

async function anchorOf(
  session: Session,
  name: string,
  config: CaptureConfig,
): Promise<Target | null> {
  if ([config.file, config.id, config.clock].filter(Boolean).length > 1) {
    throw new ConfigError(`"captures.${name}" names more than one place`, {
      remedy: `Keep one of "file", "id" and "clock".`,
    });
  }
  if (config.id) return await findTarget(session, `id:${config.id}`, "parent");
  if (!config.clock) return null;
  const [item] = await runningItems(session);
  if (item) return targetOf(item);
  throw new RefusalError(`"${name}" files under the clocked item, and no clock is running`, {
    remedy: "Start one with `daybook clock in REF`.",
  });
}

function warnOfLisp(session: Session, name: string): void {
  session.warn({
    rule: "capture-lisp",
    message: `The %(…) in "captures.${name}" is not run, and stays as text`,
    remedy: "In daybook.config.ts, a template can be a function.",
  });
}

function additionOf(mark: Mark, notices: readonly string[] = []): Change {
  return { before: null, mark, changed: true, next: null, notices: [...notices] };
}
