import type { RunningClock } from "../../edit/types.ts";
import { UsageError } from "../../errors/errors.ts";
import { type Screen, shortRef } from "../../render/screen.ts";
import { plain } from "../../text/plain.ts";
import { formatDuration } from "../../time/iso.ts";
import { defineCommand } from "../command.ts";
import { printEdit } from "../edit_command.ts";
import { printResult } from "../print.ts";
import { readRefs, readRefsAndWords, WHERE } from "../refs.ts";

const AT = { value: "WHEN", help: "When it happened, such as 9:15", complete: "when" } as const;

export default [
  defineCommand("clock in", "Clocking", {
    order: 1,
    summary: "Start the clock on an item",
    usage: "REF",
    description: "One clock runs at a time: the one that is running stops.",
    examples: [
      ["clock in write the report", "Start now"],
      ["clock in work.org:12 --at 9:15", "Start a little earlier"],
    ],
    flags: { ...WHERE, at: AT },
    writes: true,
    async run(call) {
      const refs = await readRefs(call);
      const notebook = await call.open();
      const result = await notebook.clockIn(refs, { at: call.flags.at });
      const started = result.edits.at(-1);
      await printEdit(call, result, (edit) => edit === started ? "Clocked in" : "Clocked out");
    },
  }),
  defineCommand("clock out", "Clocking", {
    order: 2,
    summary: "Stop the running clock",
    examples: [
      ["clock out", "Stop now"],
      ["clock out --at 'yesterday 18:00'", "Stop a clock that was forgotten"],
    ],
    flags: { at: AT },
    writes: true,
    async run(call) {
      const notebook = await call.open();
      await printEdit(call, await notebook.clockOut({ at: call.flags.at }), "Clocked out");
    },
  }),
  defineCommand("clock cancel", "Clocking", {
    order: 3,
    summary: "Remove the running clock",
    examples: [["clock cancel", "Record nothing for the running clock"]],
    writes: true,
    async run(call) {
      const notebook = await call.open();
      await printEdit(call, await notebook.clockCancel(), "Clock cancelled");
    },
  }),
  defineCommand("clock add", "Clocking", {
    order: 4,
    summary: "Record time that was spent on an item",
    usage: "REF FROM TO",
    description: "FROM and TO are times, each after its day unless that is today. A TO without a " +
      "day lies on the day of FROM. `FROM-TO` in one word is taken too.",
    examples: [
      ["clock add work.org:12 8:00 9:15", "Book this morning"],
      ["clock add 'write the report' yesterday 13:00-15:05", "Book part of yesterday"],
      ["clock add work.org:12 '2026-03-08 22:00' '2026-03-09 6:00'", "Book a night"],
    ],
    flags: WHERE,
    complete: { kinds: ["when"] },
    writes: true,
    async run(call) {
      const [refs, words] = await readRefsAndWords(call, "time");
      const [from, to] = endsOf(words);
      const notebook = await call.open();
      await printEdit(call, await notebook.clockAdd(refs, from, to), "Clocked");
    },
  }),
  defineCommand("clock status", "Clocking", {
    order: 5,
    summary: "Show the running clock, with the time spent beside the estimate",
    examples: [
      ["clock status", "See what the clock is on"],
      ["clock status --format jsonl", "Feed a status bar; prints nothing when no clock runs"],
    ],
    async run(call) {
      const notebook = await call.open();
      const clocks = await notebook.clockStatus();
      await printResult(call, clocks, (screen) => renderClockStatus(clocks, notebook.now, screen));
    },
  }),
];

/** FROM ends with its time of day. */
function endsOf(words: readonly string[]): readonly string[] {
  const text = words.join(" ").replace(/\s+/g, " ");
  const time = /\d:\d\d(?: ?[ap]m)?|\d ?[ap]m\b|\bnoon\b|\bmidnight\b/i.exec(text);
  const end = time ? time.index + time[0].length : text.length;
  const to = text.slice(end).replace(/^(?: ?-(?: |(?=\d+(?::| ?[ap]m)))| to )/i, "").trim();
  if (to !== "") return [text.slice(0, end), to];
  if (words.length === 2) return words;
  throw new UsageError(`Cannot find a start and an end in "${text}"`, {
    remedy: "Give two times, as in yesterday 13:00 15:05.",
  });
}

function renderClockStatus(
  clocks: readonly RunningClock[],
  now: string,
  screen: Screen,
): string {
  if (clocks.length === 0) return "No clock is running.";
  return clocks.map((clock) => {
    const today = clock.since.slice(0, 10) === now.slice(0, 10);
    const since = today ? clock.since.slice(11) : clock.since.replace("T", " ");
    return [
      screen.paint("time", formatDuration(clock.runningMinutes)),
      plain(clock.title),
      `since ${since}${totalOf(clock, screen)}`,
      screen.paint("ref", shortRef(clock)),
    ].join("  ");
  }).join("\n");
}

function totalOf(
  { clockedMinutes, runningMinutes, effortMinutes }: RunningClock,
  screen: Screen,
): string {
  const total = clockedMinutes + runningMinutes;
  if (effortMinutes === null) return clockedMinutes > 0 ? `, ${formatDuration(total)} in all` : "";
  const left = effortMinutes - total;
  const rest = left < 0
    ? screen.paint("late", `${formatDuration(-left)} over`)
    : `${formatDuration(left)} left`;
  return `, ${formatDuration(total)} of ${formatDuration(effortMinutes)} estimated, ${rest}`;
}
