/** The list items that Org writes when a task changes its state. */
import { type Timestamp, timestampAt } from "./timestamp.ts";

/** `- State "DONE" from "TODO" […]`, or `- CLOSING NOTE […]`, which names no state. */
interface LogLine {
  readonly to: string | null;
  readonly from: string | null;
  readonly stamp: Timestamp | null;
}

const LOG_LINE =
  /[-+][ \t]+(?:State[ \t]+"([^"\n]{1,64})"(?:[ \t]+from[ \t]+"([^"\n]{1,64})")?[^[\n]{0,128}|CLOSING NOTE[ \t]+(?=\[))/y;

/** The log line whose bullet is at an offset, or null. */
export function logLineAt(text: string, start: number): LogLine | null {
  LOG_LINE.lastIndex = start;
  const parts = LOG_LINE.exec(text);
  if (!parts) return null;
  const [, to = null, from = null] = parts;
  return { to, from, stamp: timestampAt(text, LOG_LINE.lastIndex) };
}
