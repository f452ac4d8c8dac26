import type { DashboardPanel } from "../../dashboard/types.ts";
import { panelSubtitle } from "../item_words.ts";
import { failureOf, rowsOf } from "../page.ts";
import { plain, plainLines } from "../../text/plain.ts";
import type { Screen } from "../screen.ts";
import { renderAgenda } from "./agenda.ts";
import { renderClockReport } from "./clock_report.ts";
import { renderHabits } from "./habits.ts";
import { countedHeading, renderLists } from "./list.ts";

const INDENT = "  ";

export function renderDashboard(
  panels: readonly DashboardPanel[],
  today: string,
  screen: Screen,
): string {
  const lists = panels.flatMap((panel) => panel.kind === "list" ? [panel.list] : []);
  const listTexts = renderLists(lists, today, screen, INDENT);
  const inner = { ...screen, width: screen.width && screen.width - INDENT.length };
  const indented = (text: string) => text.replace(/^(?=.)/gm, INDENT);
  const muted = (text: string) => INDENT + screen.paint("muted", text);

  function body(panel: DashboardPanel): string {
    const failure = failureOf(panel);
    if (failure !== null) return INDENT + screen.paint("late", plain(failure));
    if (panel.kind === "text") {
      return indented(plainLines(panel.text).trimEnd()) || muted("Nothing");
    }
    if (panel.kind === "list") {
      const hidden = panel.list.total - panel.list.items.length;
      const more = hidden > 0 ? muted(`… and ${hidden} more`) : "";
      const parts = [listTexts[lists.indexOf(panel.list)], more];
      return parts.filter(Boolean).join("\n") || muted("Nothing");
    }
    if (rowsOf(panel).length === 0) return muted("Nothing");
    // The report's own heading gives way to the panel's.
    if (panel.kind === "clock") return renderClockReport(panel.report, screen).replace(/^.*\n/, "");
    if (panel.kind === "habits") return renderHabits(panel.rows, today, screen);
    return indented(renderAgenda(panel.rows, panel.window, inner));
  }

  return panels.map((panel) => {
    const total = panel.kind === "list" ? panel.list.total : 0;
    const days = panel.kind === "clock" ? panelSubtitle(panel) : "";
    const heading = countedHeading(plain(panel.title), total, screen);
    return `${heading}${screen.paint("muted", days && ` ${days}`)}\n${body(panel)}`;
  }).join("\n\n");
}
