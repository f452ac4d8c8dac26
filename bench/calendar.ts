import type { Job } from "./measure.ts";
import { NOW } from "./notebook.ts";
import { DAYBOOK, expect, type Workspace } from "./workspace.ts";

const EVENTS = 10_000;
const A_DAY = 5;
/** One event in this many repeats on the next two days. */
const SERIES_EVERY = 25;
/** The calendar starts this many days before today. */
const PAST_DAYS = 1500;

function eventAt(i: number): string {
  const day = Temporal.PlainDate.from(NOW).add({ days: Math.floor(i / A_DAY) - PAST_DAYS });
  return [
    "BEGIN:VEVENT",
    `UID:${i}@example.invalid`,
    `SUMMARY:Meeting ${i}`,
    `DTSTART;TZID=Europe/London:${day.toString().replaceAll("-", "")}T1${i % A_DAY}0000`,
    "DURATION:PT45M",
    ...i % SERIES_EVERY === 0 ? ["RRULE:FREQ=DAILY;COUNT=3"] : [],
    `DESCRIPTION:${"What there is to talk about. ".repeat(10)}`,
    "END:VEVENT\r\n",
  ].join("\r\n");
}

/** The week's agenda of one notebook, under settings with a large calendar and with none. */
export function withAndWithoutCalendar(workspace: Workspace): [job: Job, baseline: Job] {
  const folder = Deno.makeTempDirSync({ dir: workspace.dir });
  const events = Array.from({ length: EVENTS }, (_, i) => eventAt(i)).join("");
  Deno.writeTextFileSync(`${folder}/a.ics`, `BEGIN:VCALENDAR\r\n${events}END:VCALENDAR\r\n`);
  // A new notebook waits until the cache believes its files, and so the calendar too.
  const { dir, rows } = workspace.notebook({ files: 100, tasksPerFile: 5 });
  const job = (name: string, calendars: object, meetings: number): Job => {
    Deno.writeTextFileSync(`${folder}/${name}.json`, JSON.stringify({ calendars }));
    return {
      command: [...DAYBOOK, "agenda", "--config", `${folder}/${name}.json`],
      cwd: dir,
      cpu: true,
      verify(stdout) {
        expect("number of events", stdout.match(/Meeting/g)?.length ?? 0, meetings);
        expect("number of rows", stdout.match(/@[\da-f]{4}$/gm)?.length, rows.length + meetings);
      },
    };
  };
  // Series start today and in five days, so the week has three repeats.
  return [job("with", { work: { path: "a.ics" } }, 7 * A_DAY + 3), job("without", {}, 0)];
}
