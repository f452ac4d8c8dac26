import type { AgendaRow, AgendaWindow, ClockReport, HabitRow } from "../../agenda/types.ts";
import { formatDuration } from "../../time/iso.ts";
import { agendaNote, dayName, shownDays, timesOf, weeksOf } from "../day_words.ts";
import { clockRowName } from "../item_words.ts";
import { titleParts } from "../page.ts";
import { MARKS } from "../text/habits.ts";
import { widest } from "../text/cells.ts";
import { type Markup, markup } from "./markup.ts";
import { rowHtml, titleHtml } from "./rows.ts";

const MOST_IN_CELL = 4;

type Days = ReadonlyMap<string, readonly AgendaRow[]>;

/** The days with rows, and today. A month starts with its grid. `id` makes anchors unique. */
export function agendaHtml(rows: readonly AgendaRow[], window: AgendaWindow, id: string): Markup {
  const { today, span, locale } = window;
  const days = shownDays(rows, window);
  const timed = rows.some((row) => timesOf(row) !== "");
  const blocks = [...days].map(([date, rowsOfDay]) => {
    const own = rowsOfDay.map((row) =>
      rowHtml(row, row.label ?? row.title, agendaNote(row), timed ? timesOf(row) : null)
    );
    const name = dayName(date, "%A %-d %B", locale) +
      (date.slice(0, 4) === today.slice(0, 4) ? "" : ` ${date.slice(0, 4)}`);
    const badge = date === today && markup` <span class="badge">today</span>`;
    const body = own.length > 0
      ? markup`<ul class="rows">\n${own}</ul>`
      : markup`<p class="empty">Nothing planned</p>`;
    const heading = markup`<h3><time datetime="${date}">${name}</time>${badge}</h3>`;
    return markup`<section class="day" id="${id}-${date}">${heading}\n${body}</section>\n`;
  });
  return markup`${span === "month" && monthGrid(days, window, id)}${blocks}`;
}

function monthGrid(days: Days, window: AgendaWindow, id: string): Markup {
  const dates = weeksOf(window);
  // The first week may start before the first day that can be written.
  const names = dates[1].map((date) =>
    markup`<th scope="col">${dayName(date, "%a", window.locale)}</th>`
  );
  const weeks = dates.map((week) =>
    markup`<tr>${week.map((date) => cell(date, days, window, id))}</tr>\n`
  );
  return markup`<table class="month"><thead><tr>${names}</tr></thead>\n<tbody>${weeks}</tbody></table>\n`;
}

function cell(date: string, days: Days, window: AgendaWindow, id: string): Markup {
  if (date < window.from || date > window.to) return markup`<td class="outside"></td>`;
  // Reminders of other days' dates would crowd out today's own.
  const own = days.get(date)?.filter((row) => row.offset === 0) ?? [];
  const shown = own.length > MOST_IN_CELL ? own.slice(0, MOST_IN_CELL - 1) : own;
  const chips = shown.map((row) => {
    const title = titleParts(row.label ?? row.title).map(({ text }) => text).join("");
    const time = row.time && markup`<b>${row.time}</b> `;
    return markup`<span class="chip ${row.reason} is-${row.status}" title="${title}">${time}${title}</span>`;
  });
  const more = own.length > shown.length &&
    markup`<span class="more">+${own.length - shown.length}</span>`;
  const content = markup`<span class="number">${Number(date.slice(8))}</span>${chips}${more}`;
  const inner = days.has(date)
    ? markup`<a href="#${id}-${date}">${content}</a>`
    : markup`<div>${content}</div>`;
  return date === window.today
    ? markup`<td class="today">${inner}</td>`
    : markup`<td>${inner}</td>`;
}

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
