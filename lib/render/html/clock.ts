import type { ClockReport } from "../../agenda/types.ts";
import { formatDuration } from "../../time/iso.ts";
import { clockRowName } from "../item_words.ts";
import { widest } from "../text/rows.ts";
import { type Markup, markup } from "./markup.ts";
import { titleHtml } from "./rows.ts";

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
