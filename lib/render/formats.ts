import type { Page } from "./page.ts";

/** The formats that every view has. Each loads only when it is asked for. */
export const PAGE_FORMATS = {
  md: () => import("./md.ts"),
  html: () => import("./html/page.ts"),
  csv: () => import("./csv.ts"),
  ics: () => import("./ics.ts"),
  quickfix: () => import("./quickfix.ts"),
} satisfies Record<string, () => Promise<{ render(page: Page): string | Promise<string> }>>;

type PageFormat = keyof typeof PAGE_FORMATS;

/** Each command writes its own text, and JSON is its result as the API gives it. */
export type Format = "text" | "json" | "jsonl" | PageFormat;

export const FORMATS = ["text", "json", "jsonl", ...Object.keys(PAGE_FORMATS)] as readonly Format[];

export function isPageFormat(format: Format): format is PageFormat {
  return format in PAGE_FORMATS;
}
