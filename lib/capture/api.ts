import { additionOf, changesOf, markAncestors } from "../edit/change.ts";
import { runningItems, startClock, stopClock } from "../edit/clock/running.ts";
import { commit } from "../edit/commit.ts";
import { checkDestination, type Destination, fileDestination } from "../edit/destination.ts";
import { editEach } from "../edit/edit_each.ts";
import type { EditResult } from "../edit/types.ts";
import { readPlannedDate, readPriority, readTags, readText, readTitle } from "../edit/values.ts";
import { ConfigError, RefusalError, UsageError } from "../errors/errors.ts";
import type { CaptureConfig } from "../model/config/capture.ts";
import type { NewTask } from "../model/dialect.ts";
import { parentOf } from "../model/item_facts.ts";
import { findTarget, type Target, targetOf } from "../query/refs.ts";
import { readWhen } from "../session/read_when.ts";
import type { Session } from "../session/session.ts";
import type { TimedMoment } from "../time/civil.ts";
import { chooseDialect } from "./choose_dialect.ts";
import { compose } from "./compose.ts";
import { fill, formatted } from "./fill.ts";
import { dateHeading, fileUnder, headingAt, moveBefore } from "./place.ts";
import { captureNamed, readTemplate, tokensOf } from "./template.ts";
import type { AddOptions, CaptureOptions } from "./types.ts";

export async function add(
  session: Session,
  title: string,
  options: AddOptions = {},
): Promise<EditResult> {
  if (options.to !== undefined && options.under !== undefined) {
    throw new UsageError("Both --to and --under are given", { remedy: "Give one of them." });
  }
  const task = await readTask(session, title, options);
  const under = options.under === undefined
    ? null
    : await findTarget(session, options.under, "parent");
  const destination = await destinationOf(session, under, options.to);
  await checkDestination(session, destination.file);

  const command = { label: `add ${task.title}`, options, written: destination.written };
  return await commit(session, command, async (bench) => {
    const parent = under && (await bench.find(under)).item;
    const sheet = await destination.open(bench);
    const count = sheet.note.items.length;
    const editor = await bench.editor(chooseDialect(sheet, parent, options.dialect));
    const edit = await bench.ask(sheet, parent, (context) => editor.add(context, parent, task));
    const [added] = await sheet.apply([{ edit }]);
    sheet.expectItems(count + 1);
    const misplaced = parent && added && parentOf(sheet.note, added)?.start !== parent.start;
    if (!added || added.status === "none" || misplaced) throw sheet.misread(parent?.line);

    const change = additionOf(sheet.mark(added.start), edit.notices);
    await bench.recount(sheet, markAncestors(sheet, [added]));
    return [change];
  });
}

async function readTask(session: Session, title: string, options: AddOptions): Promise<NewTask> {
  const dateOf = async (phrase: string | undefined) =>
    phrase === undefined ? null : await readPlannedDate(session, phrase);
  return {
    title: readTitle(title),
    scheduled: await dateOf(options.scheduled),
    deadline: await dateOf(options.deadline),
    repeat: options.repeat ?? null,
    priority: readPriority(options.priority ?? null),
    tags: readTags(options.tags ?? []),
  };
}

async function destinationOf(
  session: Session,
  under: Target | null,
  to: string | undefined,
): Promise<Destination> {
  if (under) return fileDestination(under.item.file);
  if (to !== undefined) return fileDestination(session.paths.named(to));
  return (await import("./entry_destination.ts")).entryDestination(session, "today");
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
  const file = under?.item.file ?? (config.file && session.paths.resolve(dated(config.file)));
  const destination = file
    ? fileDestination(file)
    : await (await import("./entry_destination.ts")).entryDestination(
      session,
      options.date ?? "today",
    );
  // A setting that leads outside the notebook is no slip of the hand, but a matter of trust.
  if (session.paths.inside(destination.file)) await checkDestination(session, destination.file);

  let text = readText(typed);
  const template = await readTemplate(session, name, config, text);
  if (text === "" && template.includes("%?")) {
    text = readText(await session.prompter?.text(config.description ?? name) ?? "");
  }
  if (/(?<![\\%])%\(/.test(template)) warnOfLisp(session, name);
  const { pieces, properties } = await fill(tokensOf(template), { session, options, text, moment });
  const captured = await compose(session, destination.file, pieces);
  const running = config.clockIn ? (await runningItems(session)).slice(0, 1).map(targetOf) : [];

  const label = `capture ${name}: ${
    captured.items[0]?.title ?? captured.text.trim().split("\n", 1)[0]
  }`;
  return await commit(session, { label, options, written: destination.written }, async (bench) => {
    const stopped = await changesOf(bench, running);
    const anchor = under && (await bench.find(under)).item;
    const sheet = await destination.open(bench);
    const titles = [config.heading ?? []].flat().map(dated);
    let parent = await headingAt(bench, sheet, anchor && sheet.mark(anchor.start), titles);
    if (config.datetree) parent = await dateHeading(bench, sheet, parent, config.datetree, moment);

    const added = await fileUnder(bench, sheet, parent, captured);
    const changes = added.filter((item) => item.parent === added[0].parent)
      .map(({ start }) => additionOf(sheet.mark(start)));
    await bench.recount(sheet, markAncestors(sheet, added));
    const [first] = changes;
    if (!first) return [];
    if (config.prepend) {
      for (const { mark } of changes) {
        await moveBefore(
          bench,
          mark,
          (item) => changes.every((other) => other.mark.offset !== item.start),
        );
      }
    }
    for (const [key, value] of properties) {
      await editEach(bench, [first], {
        effect: "text",
        edit: (editor, context, item) => editor.setProperty(context, item, key, value),
      });
    }
    for (const change of stopped) await stopClock(bench, change, bench.now);
    if (config.clockIn) await startClock(bench, first, bench.now);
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
