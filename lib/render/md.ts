/** Markdown to paste into a note or a message. It has no checkbox, keyword heading or stamp. */
import type { ClockReport, HabitRow } from "../agenda/types.ts";
import type { AgendaPanel, DashboardPanel } from "../dashboard/types.ts";
import type { Item } from "../model/item.ts";
import type { ItemList } from "../query/types.ts";
import { withoutMarks } from "../text/inert.ts";
import { plain, plainLines } from "../text/plain.ts";
import { formatDuration } from "../time/iso.ts";
import { agendaNote, dayName, rowTitle, timesOf } from "./day_words.ts";
import { clockRowName, dateNote, groupTitle, panelSubtitle } from "./item_words.ts";
import { failureOf, type Page, rowsOf, titleParts } from "./page.ts";
import { MARKS } from "./text/habits.ts";

type Heading = (depth: number, title: string) => string;

const NOTHING = "Nothing.";

export function render(page: Page): string {
  const heading: Heading = (depth, title) => {
    // A heading that starts with a keyword would be a task; in bold it is not.
    const [word] = title.trim().split(/[\s:]/);
    const keyword = /^\p{Lu}{2}/u.test(word) ||
      page.keywords.some((known) => known.split("(")[0] === word);
    const text = escaped(title.trim()).replaceAll("#", "\\#");
    return `${"#".repeat(depth)} ${keyword ? `**${text}**` : text}`;
  };
  const depth = page.title === null ? 1 : 2;
  const blocks = page.panels.flatMap((panel) => [
    heading(depth, `${panel.title} ${panelSubtitle(panel)}`),
    ...blocksOf(panel, page, (below, title) => heading(depth + below, title)),
  ]);
  return (page.title === null ? blocks : [heading(1, page.title)].concat(blocks)).join("\n\n");
}

/** A list to stand inside a document: it adds no heading, and names no file. */
export function documentList(list: ItemList, today: string): string {
  if (list.items.length === 0) return NOTHING;
  const bold: Heading = (_, title) => `**${escaped(title.trim())}**`;
  return listBlocks(list, today, bold, () => "").join("\n\n");
}

function blocksOf(panel: DashboardPanel, page: Page, heading: Heading): string[] {
  const failure = failureOf(panel);
  if (failure !== null) return [`**Error:** ${escaped(failure)}`];
  if (rowsOf(panel).length === 0) return [NOTHING];
  switch (panel.kind) {
    case "list":
      return listBlocks(panel.list, page.today, heading, refOf);
    case "agenda":
      return agendaBlocks(panel, page, heading);
    case "habits":
      return habitBlocks(panel.rows);
    case "clock":
      return [clockTable(panel.report)];
    case "text":
      return [fenced(plainLines(panel.text).trimEnd())];
  }
}

function listBlocks(list: ItemList, today: string, heading: Heading, end: typeof refOf): string[] {
  const blocks = list.groups.flatMap(({ key, items }) => [
    ...list.group === null ? [] : [heading(1, groupTitle(list.group, key))],
    items.map((item) => bullet(item, "", item.title, dateNote(item, today).text) + end(item)).join(
      "\n",
    ),
  ]);
  const hidden = list.total - list.items.length;
  return hidden > 0 ? [...blocks, `… and ${hidden} more.`] : blocks;
}

function agendaBlocks({ rows }: AgendaPanel, { locale }: Page, heading: Heading): string[] {
  return [...Map.groupBy(rows, (row) => row.date)].flatMap(([date, own]) => [
    heading(1, dayName(date, "%A %-d %B %Y", locale)),
    own.map((row) => bullet(row, timesOf(row), rowTitle(row), agendaNote(row).text) + refOf(row))
      .join("\n"),
  ]);
}

function habitBlocks(rows: readonly HabitRow[]): string[] {
  const { days } = rows[0];
  const used = new Set(rows.flatMap((row) => row.days.map(({ mark }) => MARKS[mark])));
  const graphs = rows.map((row) => {
    const graph = row.days.map(({ mark }) => MARKS[mark].text).join("");
    return [titleOf(row.title), `\`${graph}\``, `${row.streak}`];
  });
  return [
    table(
      ["Habit", `${days[0].date} to ${days.at(-1)!.date}`, "Streak"],
      ["---", "---", "--:"],
      graphs,
    ),
    [...used].map(({ text, meaning }) => `\`${text}\` ${meaning}`).join(", "),
  ];
}

function clockTable(report: ClockReport): string {
  const names = report.by === "item"
    ? report.rows.map((row) => "&emsp;".repeat(Math.min(row.path.length, 12)) + titleOf(row.title))
    : report.rows.map((row) => escaped(clockRowName(report.by, row.key)));
  const rows = report.rows.map((
    { minutes, effortMinutes },
    i,
  ) => [names[i], formatDuration(minutes), effortMinutes ? formatDuration(effortMinutes) : ""]);
  rows.push(["**Total**", `**${formatDuration(report.minutes)}**`, ""]);
  const name = report.by[0].toUpperCase() + report.by.slice(1);
  return table([name, "Time", "Estimate"], ["---", "--:", "--:"], rows);
}

function table(head: string[], alignment: string[], rows: string[][]): string {
  return [head, alignment].concat(rows).map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function bullet(item: Item, time: string, title: string, note: string): string {
  const words = [
    time,
    item.keyword && `**${escaped(item.keyword)}**`,
    item.priority && `(${escaped(item.priority)})`,
    titleOf(title),
    item.progress && `(${item.progress.done}/${item.progress.total})`,
    item.tags.map((tag) => `#${escaped(tag)}`).join(" "),
    note && `· *${note}*`,
  ];
  // A title that comes first must not start a heading or a list of its own.
  const text = words.filter(Boolean).join(" ").replace(/^[#+-]/, "\\$&");
  return `- ${text.replace(/^(\d+)([.)] )/, "$1\\$2")}`;
}

function refOf(item: Item): string {
  return ` · ${escaped(item.ref)}`;
}

function titleOf(title: string): string {
  return titleParts(plain(title)).map(({ text, url }) => {
    if (url === null) return escaped(text);
    return `[${escaped(text)}](${url.replace(/[()<>`|\\]/g, (char) => `%${hex(char)}`)})`;
  }).join("");
}

function hex(char: string): string {
  return char.charCodeAt(0).toString(16).toUpperCase();
}

/** `%%` would start one of Obsidian's comments, and hide the tasks after it. */
function escaped(text: string): string {
  const literal = plain(text).replace(/[\\`*_[\]>|~&$]|(?<=%)%/g, "\\$&");
  return withoutMarks(literal.replaceAll("<", "&lt;"));
}

/** Org knows no fence, so there the indentation keeps a line from being a heading. */
function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  const block = `${fence}\n${withoutMarks(text)}\n${fence}`;
  return /^\*+ /m.test(text) ? block.replace(/^(?=.)/gm, " ") : block;
}
