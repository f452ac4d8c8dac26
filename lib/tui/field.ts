/** The line of text that a prompt edits. */
import { plain } from "../text/plain.ts";
import { charactersOf } from "../text/width.ts";
import type { Key } from "./keys.ts";

/** The text on each side of the cursor. */
export interface Field {
  readonly before: string;
  readonly after: string;
}

export function fieldOf(text = ""): Field {
  return { before: text, after: "" };
}

export function textOf({ before, after }: Field): string {
  return before + after;
}

/** Where a key takes the cursor, as an offset in the text. */
type Motion = (field: Field) => number;

const start: Motion = () => 0;
const end: Motion = (field) => textOf(field).length;
const left: Motion = ({ before }) => before.length - (charactersOf(before).at(-1)?.length ?? 0);
const right: Motion = ({ before, after }) => before.length + (charactersOf(after)[0]?.length ?? 0);
const wordLeft: Motion = ({ before }) => before.trimEnd().lastIndexOf(" ") + 1;
const wordRight: Motion = ({ before, after }) => before.length + /^ *[^ ]*/.exec(after)![0].length;

const MOVES = new Map(Object.entries({
  "left": left,
  "ctrl-b": left,
  "right": right,
  "ctrl-f": right,
  "home": start,
  "ctrl-a": start,
  "end": end,
  "ctrl-e": end,
  "word-left": wordLeft,
  "word-right": wordRight,
}));

const DELETIONS = new Map(Object.entries({
  "backspace": left,
  "delete": right,
  "ctrl-d": right,
  "ctrl-w": wordLeft,
  "ctrl-u": start,
  "ctrl-k": end,
}));

/** The field after a key. A key that edits no text leaves it as it is. */
export function typed(field: Field, key: Key): Field {
  const { before, after } = field;
  if ("paste" in key) return { before: before + plain(key.paste.replace(/\s+/g, " ")), after };
  const motion = MOVES.get(key.name) ?? DELETIONS.get(key.name);
  if (!motion) return /^.$/u.test(key.name) ? { before: before + plain(key.name), after } : field;
  const to = motion(field);
  const from = MOVES.has(key.name) ? to : before.length;
  const text = textOf(field);
  return { before: text.slice(0, Math.min(from, to)), after: text.slice(Math.max(from, to)) };
}
