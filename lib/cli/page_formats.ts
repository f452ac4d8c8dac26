/** The formats that the views share. Each loads only when it is asked for. */
import type { DashboardPanel } from "../dashboard/types.ts";
import type { Notebook } from "../notebook/types.ts";
import { FORMATS } from "../render/format.ts";
import type { Page } from "../render/page.ts";
import type { Renderers } from "./print.ts";

/** For the views whose rows are not appointments. */
export const FORMATS_BUT_ICS = FORMATS.filter((format) => format !== "ics");

type Content = DashboardPanel | Pick<Page, "title" | "panels">;

/** Renderers for one panel, or for a dashboard's. */
export function pageFormats(
  notebook: Notebook,
  content: () => Content | Promise<Content>,
): Omit<Renderers, "text"> {
  async function page(): Promise<Page> {
    const made = await content();
    const { now, today, settings } = notebook;
    return {
      ..."kind" in made ? { title: null, panels: [made] } : made,
      now,
      today,
      locale: settings.locale ?? null,
      keywords: settings.keywords?.flat() ?? [],
    };
  }
  return {
    md: async () => (await import("../render/md.ts")).renderMarkdown(await page()),
    html: async () => (await import("../render/html/page.ts")).renderHtml(await page()),
    csv: async () => (await import("../render/csv.ts")).renderCsv(await page()),
    quickfix: async () => (await import("../render/quickfix.ts")).renderQuickfix(await page()),
    async ics() {
      const { renderIcs } = await import("../render/ics.ts");
      const { itemsOf } = await import("../render/page.ts");
      const { title, panels } = await page();
      const dated = panels.filter(({ kind }) => kind === "list" || kind === "agenda");
      const calendar = await notebook.calendarOf(dated.flatMap(itemsOf));
      return renderIcs(calendar, title ?? panels[0].title);
    },
  };
}
