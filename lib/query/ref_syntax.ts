import { syntaxNameOf } from "../dialects/extensions.ts";

/** A REF as it was typed. */
export type RefText =
  | { readonly type: "line"; readonly path: string; readonly line: number; readonly hash: string }
  | { readonly type: "id"; readonly id: string }
  | { readonly type: "words"; readonly words: string };

/** Whether a word ends as the name of a note does. */
export function isNotePath(text: string): boolean {
  return text.includes(".") && syntaxNameOf(text) !== null;
}

/** Read from the end, so that a file's name may hold colons and `@`. `10:30` is a word. */
export function parseRef(text: string): RefText {
  const colon = text.lastIndexOf(":");
  const place = /^:(\d+)(?:@(\w+))?$/.exec(text.slice(colon));
  if (place && isNotePath(text.slice(0, colon))) {
    const hash = (place[2] ?? "").toLowerCase();
    return { type: "line", path: text.slice(0, colon), line: Number(place[1]), hash };
  }
  if (/^id:./i.test(text)) return { type: "id", id: text.slice(3).trim() };
  return { type: "words", words: text };
}
