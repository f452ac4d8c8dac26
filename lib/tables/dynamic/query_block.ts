/** `#+BEGIN: daybook :query "…"`. Its output is a table, so it never holds a task itself. */
import type { Item } from "../../model/item.ts";
import { propertyOf } from "../../model/item_facts.ts";
import { formatDuration } from "../../time/iso.ts";
import { inactive, linkTo, type Writer } from "./refill.ts";

const date = (iso: string | null) => iso?.replace("T", " ");

const COLUMNS = new Map<string, (item: Item) => string | null | undefined>([
  ["state", (item) => item.keyword],
  ["priority", (item) => item.priority],
  ["title", (item) => item.title],
  ["tags", (item) => item.tags.join(", ")],
  ["scheduled", (item) => date(item.scheduled)],
  ["deadline", (item) => date(item.deadline)],
  ["closed", (item) => date(item.closed)],
  ["created", (item) => date(item.created)],
  ["start", (item) => date(item.start)],
  ["repeat", (item) => item.repeat],
  ["progress", ({ progress }) => progress && `${progress.done}/${progress.total}`],
  ["clocked", ({ clockedMinutes }) => clockedMinutes > 0 ? formatDuration(clockedMinutes) : null],
  ["file", (item) => item.file],
]);

/** Of these, the ones that some item fills are shown. */
const USUAL_COLUMNS = ["state", "priority", "title", "scheduled", "deadline", "file"];

export const queryBlock: Writer = {
  parameters: ["query", "match", "all", "sort", "limit", "columns", "link"],

  async write(refill, parameters) {
    const items = await refill.session.notebook.items(parameters.text("query") ?? "", {
      match: parameters.text("match") ?? undefined,
      all: parameters.flag("all"),
      sort: parameters.text("sort") ?? undefined,
      limit: parameters.number("limit") ?? undefined,
    });
    const cell = (item: Item, name: string) => {
      const column = COLUMNS.get(name.toLowerCase());
      const text = inactive((column ? column(item) : propertyOf(item, name)) ?? "");
      const linked = name.toLowerCase() === "title" && parameters.flag("link");
      return linked ? linkTo(refill, item, text) : text;
    };
    const asked = parameters.list("columns").flatMap((names) => names.split(/[\s,]+/)).filter(
      Boolean,
    );
    const names = asked.length > 0
      ? asked
      : USUAL_COLUMNS.filter((name) =>
        name === "title" || items.some((item) => cell(item, name).trim())
      );
    const header = names.map((name) => name[0].toUpperCase() + name.slice(1));
    const body = items.map((item) => names.map((name) => cell(item, name)));
    return [{ rows: [header, "hline", ...body] }];
  },
};
