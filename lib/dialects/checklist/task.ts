import type { EditContext } from "../../model/dialect.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { Splice } from "../../text/splice.ts";
import { changeText } from "../markdown/line_edits.ts";
import { locate } from "../markdown/locate.ts";
import { checkboxEnd } from "../../syntax/markdown/openers.ts";

/** A task's line in its parts: `${prefix}[${symbol}]${body}`. */
export interface Task {
  readonly start: number;
  /** Past the newline. */
  readonly end: number;
  readonly prefix: string;
  readonly symbol: string;
  readonly body: string;
}

export function taskOf({ note }: EditContext, item: ParsedItem): Task {
  const { text, block: { start, textStart, textEnd } } = locate(note, item);
  const bodyStart = checkboxEnd(text, textStart);
  return {
    start,
    end: textEnd + 1,
    prefix: text.slice(start, textStart),
    symbol: text.slice(textStart + 1, bodyStart - 1),
    body: text.slice(bodyStart, textEnd),
  };
}

export function changeTask(task: Task, body: string, symbol = task.symbol): Splice[] {
  return [
    ...changeText(task.start + task.prefix.length + 1, task.symbol, symbol),
    ...changeText(task.end - 1 - task.body.length, task.body, body),
  ];
}
