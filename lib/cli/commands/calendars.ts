import type { CalendarSync, OutsideCalendar } from "../../calendars/types.ts";
import type { Screen } from "../../render/screen.ts";
import { paintCells, widest } from "../../render/text/cells.ts";
import { count, plain } from "../../text/plain.ts";
import { displayWidth } from "../../text/width.ts";
import { defineCommand } from "../command.ts";
import { printFailures } from "../failures.ts";
import { printResult } from "../print.ts";

export default [
  defineCommand("calendars", "Setting up", {
    summary: "List the outside calendars whose events the agenda shows",
    description: "They are defined under `calendars` in the settings, each with the `path` of an " +
      ".ics file or a folder of them, or with a `url`. `daybook calendars sync` fetches those " +
      "with a `url`.",
    examples: [["calendars", "Each one's events, and when it was fetched"]],
    async run(call) {
      const rows = await (await call.open()).calendars();
      if (rows.length === 0 && call.format === "text") {
        call.say('There are no calendars. Define them under "calendars" in the settings.');
      }
      await printResult(call, rows, (screen) => byName(rows, describe, screen));
    },
  }),
  defineCommand("calendars sync", "Setting up", {
    summary: "Fetch the calendars that have a URL",
    usage: "[NAME…]",
    description: "No other command uses the network. A calendar that cannot be fetched keeps its " +
      "old copy, the others are fetched, and the exit status is 1.",
    examples: [["calendars sync", "Fetch them all"], ["calendars sync --quiet", "For cron"]],
    async run(call) {
      const rows = await (await call.open()).calendarsSync(call.args);
      if (rows.length === 0 && call.format === "text") call.say("There is nothing to fetch.");
      const shown = call.quiet ? [] : rows.filter(({ error }) => !error);
      await printResult(call, rows, (screen) => byName(shown, outcome, screen));
      return printFailures(call, rows.flatMap(({ error }) => error ?? []));
    },
  }),
];

function describe({ path, host, events, syncedAt }: OutsideCalendar): string {
  const synced = syncedAt === null ? "never synced" : `synced ${syncedAt.replace("T", " ")}`;
  const place = path === null ? `from ${host ?? "an unreadable url"}, ${synced}` : `in ${path}`;
  return `${count(events, "event")} ${place}`;
}

function outcome({ status, host }: CalendarSync): string {
  return status === "fetched" ? `fetched from ${host}` : `unchanged at ${host}`;
}

function byName<Row extends { readonly name: string }>(
  rows: readonly Row[],
  textOf: (row: Row) => string,
  screen: Screen,
): string {
  const width = widest(rows, ({ name }) => displayWidth(plain(name)));
  return rows.map((row) => {
    const name = paintCells([{ text: plain(row.name), role: "heading" }], screen, width);
    return `${name}  ${plain(textOf(row))}`;
  }).join("\n");
}
