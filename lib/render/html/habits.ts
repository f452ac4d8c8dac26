import type { HabitRow } from "../../agenda/types.ts";
import { dayName } from "../text/day_names.ts";
import { MARKS } from "../text/habits.ts";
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
