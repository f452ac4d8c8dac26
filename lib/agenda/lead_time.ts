import { propertyOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";

/** The minutes of an item's `APPT_WARNTIME`. One that is no number draws a warning. */
export function ownLeadTime(session: Session, item: ParsedItem): number | null {
  const written = propertyOf(item, "APPT_WARNTIME")?.trim();
  if (!written) return null;
  if (/^\d{1,9}$/.test(written)) return Number(written);
  session.warn({
    file: item.file,
    line: item.line,
    rule: "unreadable-lead-time",
    message: `The APPT_WARNTIME "${written}" is no number of minutes, so it is passed over`,
    remedy: "Write a whole number, such as 30.",
  });
  return null;
}
