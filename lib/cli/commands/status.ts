import type { Screen } from "../../render/screen.ts";
import type { DayStatus } from "../../status/types.ts";
import { plain } from "../../text/plain.ts";
import { truncate } from "../../text/width.ts";
import { formatDuration } from "../../time/iso.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";

export default [
  defineCommand("status", "Reading", {
    order: 4,
    summary: "Sum up the day in one line, for a prompt or a status bar",
    description: "Counts the open tasks that are late and those for today, and names the next " +
      "item with a time and the running clock. With none of these it prints nothing. It gives " +
      "no warnings about notes.",
    examples: [
      ["status", "One short line"],
      ["status --format json", "The fields overdue, today, next and clock"],
    ],
    async run(call) {
      // A warning would be repeated at every prompt.
      const notebook = await call.open({ onWarning() {}, onProgress() {} });
      const status = await notebook.status();
      await printResult(call, status, (screen) => renderStatus(status, screen));
    },
  }),
];

/** With two titles of this width, the line fits in 80 columns. */
const TITLE_WIDTH = 20;

function renderStatus({ overdue, today, next, clock }: DayStatus, screen: Screen): string {
  const short = (title: string) => truncate(plain(title), TITLE_WIDTH * (next && clock ? 1 : 2));
  return [
    overdue > 0 && screen.paint("late", `${overdue} late`),
    today > 0 && screen.paint("soon", `${today} today`),
    next && `${screen.paint("time", next.time!)} ${short(next.label ?? next.title)}`,
    clock &&
    `${short(clock.title)} ${screen.paint("time", `(${formatDuration(clock.runningMinutes)})`)}`,
  ].filter(Boolean).join(" · ");
}
