/** One self-contained page: no script, and nothing to fetch. */
import type { DashboardPanel } from "../../dashboard/types.ts";
import { count } from "../../text/plain.ts";
import { dayName } from "../day_words.ts";
import { panelSubtitle } from "../item_words.ts";
import { failureOf, type Page, rowsOf } from "../page.ts";
import { agendaHtml, clockHtml, habitsHtml } from "./agenda.ts";
import { Markup, markup } from "./markup.ts";
import { listHtml } from "./rows.ts";

import STYLE from "./page.css" with { type: "text" };

export function render(page: Page): string {
  const { panels, today, now, locale } = page;
  const day = dayName(today, "%A %-d %B %Y", locale);
  const title = page.title ?? panels[0].title;
  const subtitle = page.title === null ? aboutPanel(panels[0]) || day : day;
  const sections = panels.map((panel, i) => {
    const about = panel.kind === "list" ? panel.list.total || "" : panelSubtitle(panel);
    const heading = page.title !== null &&
      markup`<h2>${panel.title} <span class="count">${about}</span></h2>\n`;
    return markup`<section class="panel">\n${heading}${
      bodyOf(panel, today, `p${i + 1}`)
    }</section>\n`;
  });
  return markup`<!doctype html>
<html lang="${locale ?? "en"}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta http-equiv="x-dns-prefetch-control" content="off">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>
${new Markup(STYLE)}</style>
</head>
<body>
<header><h1>${title}</h1><p>${subtitle}</p></header>
<main>
${sections}</main>
<footer>Made by daybook on ${now.slice(0, 10)} at ${now.slice(11)}</footer>
</body>
</html>
`.text;
}

function aboutPanel(panel: DashboardPanel): string {
  if (panel.kind === "list") return count(panel.list.total, "item");
  return panelSubtitle(panel).replace(/^./, (letter) => letter.toUpperCase());
}

function bodyOf(panel: DashboardPanel, today: string, id: string): Markup {
  const failure = failureOf(panel);
  if (failure !== null) return markup`<p class="failure">${failure}</p>\n`;
  const grid = panel.kind === "agenda" && panel.window.span === "month";
  if (rowsOf(panel).length === 0 && !grid) return markup`<p class="empty">Nothing</p>\n`;
  switch (panel.kind) {
    case "list":
      return listHtml(panel.list, today);
    case "agenda":
      return agendaHtml(panel.rows, panel.window, id);
    case "habits":
      return habitsHtml(panel.rows, today);
    case "clock":
      return clockHtml(panel.report);
    case "text":
      return markup`<pre>${panel.text.trimEnd()}</pre>\n`;
  }
}
