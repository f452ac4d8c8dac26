import type { ClockReport, HabitRow } from "../../agenda/types.ts";
import { formatDuration } from "../../time/iso.ts";
import { dayName } from "../day_words.ts";
import { clockRowName } from "../item_words.ts";
import { MARKS } from "../text/habits.ts";
import { widest } from "../text/rows.ts";
import { type Markup, markup } from "./markup.ts";
import { titleHtml } from "./rows.ts";

/** A strip of days for each habit. Marks differ in shape too, for printers without colour. */
export function habitsHtml(rows: readonly HabitRow[], today: string): Markup {
  const habits = rows.map((row) => {
    const days = row.days.map(({ date, mark }) => {
      const { text, meaning } = MARKS[mark];
      const now = date === today && " today";
      return markup`<span class="mark ${mark}${now}" title="${date}: ${meaning}">${text}</span>`;
    });
    const streak = row.streak > 0 && markup`<span class="note done">streak ${row.streak}</span>`;
    const name = markup`<div class="name">${
      titleHtml(row.title)
    } <span class="muted">${row.repeat}</span>${streak}</div>`;
    return markup`<li class="habit" data-ref="${row.ref}">${name}<div class="graph">${days}</div></li>\n`;
  });
  const used = new Set(rows.flatMap((row) => row.days.map(({ mark }) => mark as string)));
  const legend = Object.entries(MARKS).filter(([mark]) => used.has(mark)).map((
    [mark, { text, meaning }],
  ) => markup`<span><span class="mark ${mark}">${text}</span> ${meaning}</span>`);
  const [from, to] = [rows[0].days[0], rows[0].days.at(-1)!].map(({ date }) =>
    dayName(date, "%-d %B")
  );
  return markup`<ul class="rows">\n${habits}</ul>\n<p class="legend">${legend}<span>${from} to ${to}</span></p>\n`;
}

const DEEPEST = 8;

/** A bar for each row, with a tick at its estimate. */
export function clockHtml(report: ClockReport): Markup {
  const scale = widest<ClockReport["rows"][number]>(
    report.rows,
    (row) => Math.max(row.minutes, row.effortMinutes ?? 0),
  );
  const share = (minutes: number) => `${(minutes / scale * 100).toFixed(1)}%`;
  const rows = report.rows.map((row) => {
    const { minutes, effortMinutes: effort } = row;
    const indent = "path" in row ? Math.min(row.path.length, DEEPEST) : 0;
    const name = "key" in row ? clockRowName(report.by, row.key) : titleHtml(row.title);
    const over = Boolean(effort) && minutes > effort! && " over";
    const tick = effort ? markup`<span class="tick" style="left:${share(effort)}"></span>` : null;
    const cells = [
      markup`<th scope="row" style="padding-left:${indent}rem">${name}</th>`,
      markup`<td class="track"><div><span class="bar${over}" style="width:${
        share(minutes)
      }"></span>${tick}</div></td>`,
      markup`<td class="amount">${formatDuration(minutes)}</td>`,
      markup`<td class="amount muted">${effort ? `of ${formatDuration(effort)}` : ""}</td>`,
    ];
    return markup`<tr>${cells}</tr>\n`;
  });
  const sum = markup`<td class="amount">${formatDuration(report.minutes)}</td>`;
  const total = markup`<tr><th scope="row" colspan="2">Total</th>${sum}<td></td></tr>`;
  return markup`<table class="clock"><tbody>\n${rows}</tbody><tfoot>${total}</tfoot></table>\n`;
}
