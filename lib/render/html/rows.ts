import type { ItemList } from "../../query/types.ts";
import type { Item } from "../../model/item.ts";
import { dateNote, groupTitle } from "../item_words.ts";
import type { Cell } from "../text/cells.ts";
import { titleParts } from "../page.ts";
import { type Markup, markup } from "./markup.ts";

export function titleHtml(title: string): Markup {
  const parts = titleParts(title).map(({ text, url }) =>
    url === null ? text : markup`<a href="${url}" rel="noreferrer">${text}</a>`
  );
  return markup`<span class="title" dir="auto">${parts}</span>`;
}

/** One item of a `ul.rows`. `time` is null in a list that has no column for it. */
export function rowHtml(item: Item, title: string, note: Cell, time: string | null): Markup {
  const { keyword, priority, progress } = item;
  // The box says all that a plain TODO or DONE would.
  const special = keyword !== null && keyword !== "TODO" && keyword !== "DONE";
  const words = [
    special && markup`<span class="keyword">${keyword}</span> `,
    priority !== null && markup`<span class="priority" title="Priority">${priority}</span> `,
    titleHtml(title),
    progress && markup` <span class="muted">${progress.done}/${progress.total}</span>`,
    item.tags.map((tag) => markup` <span class="tag">#${tag}</span>`),
  ];
  const cells = [
    markup`<span class="box" role="img" aria-label="${keyword ?? "No task"}"></span>`,
    time !== null && markup`<span class="at">${time}</span>`,
    markup`<span class="what">${words}</span>`,
    markup`<span class="note ${note.role}">${note.text}</span>`,
    markup`<span class="ref">${item.ref}</span>`,
  ];
  return markup`<li class="row is-${item.status}" data-ref="${item.ref}">${cells}</li>\n`;
}

export function listHtml({ group, groups, total, items }: ItemList, today: string): Markup {
  const blocks = groups.map(({ key, items }) => [
    group !== null &&
    markup`<h3>${groupTitle(group, key)} <span class="count">${items.length}</span></h3>\n`,
    markup`<ul class="rows">\n${
      items.map((item) => rowHtml(item, item.title, dateNote(item, today), null))
    }</ul>\n`,
  ]);
  const hidden = total - items.length;
  return markup`${blocks}${hidden > 0 && markup`<p class="empty">… and ${hidden} more</p>\n`}`;
}
