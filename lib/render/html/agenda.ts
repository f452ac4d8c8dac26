import type { AgendaRow, AgendaWindow } from "../../agenda/types.ts";

import { agendaNote, dayName, shownDays, timesOf, weeksOf } from "../day_words.ts";
import { titleParts } from "../page.ts";
import { type Markup, markup } from "./markup.ts";
import { rowHtml } from "./rows.ts";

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
