import type { AgendaRow, AgendaWindow, ClockReport, HabitRow } from "../../agenda/types.ts";
import { isClosed, isNeverLate } from "../../model/item_facts.ts";
import { formatDuration } from "../../time/iso.ts";
import { agendaNote, dayName, rowTitle, shownDays, timesOf, weeksOf } from "../day_words.ts";
import { clockRowName, daysFrom } from "../item_words.ts";
import { titleParts } from "../page.ts";
import { MARKS } from "../text/habits.ts";
import { type Cell, widest } from "../text/cells.ts";
import { type Markup, markup } from "./markup.ts";
import { rowHtml, titleHtml } from "./rows.ts";

const MOST_IN_CELL = 4;

/** What a row can be to the month grid. Each has a colour, and a sign for printers without. */
const SIGNS = { late: "!", due: "◆", planned: "○", event: "•", done: "✓", cancelled: "×" };

type Kind = keyof typeof SIGNS;

type Days = ReadonlyMap<string, readonly AgendaRow[]>;

/** The days with rows, and today. A month starts with its grid. `id` makes anchors unique. */
export function agendaHtml(rows: readonly AgendaRow[], window: AgendaWindow, id: string): Markup {
  const { today, span, locale } = window;
  const days = shownDays(rows, window);
  const timed = rows.some((row) => timesOf(row) !== "");
  const blocks = [...days].map(([date, rowsOfDay]) => {
    const own = rowsOfDay.map((row) =>
      rowHtml(row, rowTitle(row), noteOf(row, today), timed ? timesOf(row) : null)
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
  const used = new Set(
    dates.flat().flatMap((date) => cellRows(date, days, window).shown).map(({ kind }) => kind),
  );
  const legend = Object.entries(SIGNS).filter(([kind]) => used.has(kind as Kind)).map((
    [kind, sign],
  ) => markup`<span class="key ${kind}"><i>${sign}</i> ${kind}</span>`);
  return markup`<table class="month"><thead><tr>${names}</tr></thead>\n<tbody>${weeks}</tbody></table>
${legend.length > 0 && markup`<p class="legend">${legend}</p>\n`}`;
}

function kindOf(row: AgendaRow, today: string): Kind {
  if (isClosed(row)) return row.status === "done" ? "done" : "cancelled";
  if (row.reason === "completed") return "done";
  if (row.reason === "event") return "event";
  const isPast = row.offset < 0 || row.date < today;
  if (isPast && row.status === "open" && !isNeverLate(row)) return "late";
  return row.reason.startsWith("deadline") ? "due" : "planned";
}

/** On its own day too, a task that is still open says that it is late. */
function noteOf(row: AgendaRow, today: string): Cell {
  const note = agendaNote(row);
  if (note.role === "late" || kindOf(row, today) !== "late") return note;
  return { text: note.text ? `${note.text}, late` : "late", role: "late" };
}

/** The rows that a day's cell has room for, and the rest. */
function cellRows(date: string, days: Days, { from, today }: AgendaWindow) {
  const isBeforeGrid = (row: AgendaRow) => daysFrom(date, from) > row.offset;
  // A reminder would repeat another cell. What is late from an earlier month has no other.
  const own = (days.get(date) ?? []).filter((row) => row.offset === 0 || isBeforeGrid(row))
    .map((row) => ({ row, kind: kindOf(row, today) }))
    .sort((a, b) => Number(a.row.offset !== 0) - Number(b.row.offset !== 0));
  const shown = own.length > MOST_IN_CELL ? own.slice(0, MOST_IN_CELL - 1) : own;
  return { shown, more: own.slice(shown.length) };
}

function cell(date: string, days: Days, window: AgendaWindow, id: string): Markup {
  if (date < window.from || date > window.to) return markup`<td class="outside"></td>`;
  const { shown, more } = cellRows(date, days, window);
  const chips = shown.map(({ row, kind }) => {
    const title = titleParts(row.label ?? row.title).map(({ text }) => text).join("");
    const time = row.time && markup`<b>${row.time}</b> `;
    return markup`<span class="chip ${kind}" title="${title} (${kind})"><i>${
      SIGNS[kind]
    }</i> ${time}${title}</span>`;
  });
  const late = more.filter(({ kind }) => kind === "late").length;
  const ofThem = late > 0 && markup` <span class="note late">${late} late</span>`;
  const rest = more.length > 0 && markup`<span class="more">+${more.length}${ofThem}</span>`;
  const content = markup`<span class="number">${Number(date.slice(8))}</span>${chips}${rest}`;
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
    const graph = markup`<div class="graph" style="max-width:${days.length * 2}rem">${days}</div>`;
    return markup`<li class="habit" data-ref="${row.ref}">${name}${graph}</li>\n`;
  });
  const used = new Set(rows.flatMap((row) => row.days.map(({ mark }) => mark as string)));
  const legend = Object.entries(MARKS).filter(([mark]) => used.has(mark)).map((
    [mark, { text, meaning }],
  ) => markup`<span><span class="mark ${mark}">${text}</span> ${meaning}</span>`);
  const now = markup`<span><span class="mark today">&nbsp;</span> today</span>`;
  const [from, to] = [rows[0].days[0], rows[0].days.at(-1)!].map(({ date }) =>
    dayName(date, "%-d %B")
  );
  return markup`<ul class="rows">\n${habits}</ul>\n<p class="legend">${legend}${now}<span class="days">${from} to ${to}</span></p>\n`;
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
