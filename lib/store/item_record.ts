/** An item as bytes: the fields in which it differs from a new item as JSON, a newline, its text. */
import { newItem } from "../model/new_item.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { padded } from "./checked_file.ts";

const encoder = new TextEncoder();
const BLANK = newItem("", "org", 0, 0, 0);

export function encodeItem(item: ParsedItem): Uint8Array {
  const fields: Record<string, unknown> = {};
  for (const key of Object.keys(BLANK) as (keyof ParsedItem)[]) {
    if (item[key] !== BLANK[key] && key !== "text" && key !== "file") fields[key] = item[key];
  }
  return padded(encoder.encode(`${JSON.stringify(fields)}\n${item.text}`));
}

export function decodeItem(text: string, file: string): ParsedItem {
  const newline = text.indexOf("\n");
  const item = Object.assign(newItem(file, "org", 0, 0, 0), JSON.parse(text.slice(0, newline)));
  item.text = text.slice(newline + 1);
  return item;
}
