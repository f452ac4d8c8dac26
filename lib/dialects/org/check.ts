/** The rules of `check` for Org files, beyond what the reader itself warns of. */
import type { Finding } from "../../model/diagnostic.ts";
import type { EditContext } from "../../model/dialect.ts";
import { isClosed } from "../../model/item_facts.ts";
import { badClock, clockFindings, stampFindings } from "../../syntax/org/check_stamps.ts";
import { type DiaryExpression, diaryLineAt } from "../../syntax/org/diary.ts";
import { stampsIn } from "../../syntax/org/inline.ts";
import { isInert, orgScanOf } from "../../syntax/org/scan.ts";
import { clockLineAt } from "../../syntax/org/timestamp.ts";
import { skipBlanks } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";
import { conflictMarkers } from "../check_conflicts.ts";
import { placementFindings } from "./check_placement.ts";
import { bodyLines, entryOf, type OrgSection } from "./edit/entry.ts";

export async function checkOrg(context: EditContext): Promise<Finding[]> {
  const { text, items } = context.note;
  const findings = [conflictMarkers(text, () => orgScanOf(context.note).verbatim)];
  const cookies = /\[\d+(?:%|\/\d+)\]/.test(text) ? await import("./check_cookies.ts") : null;
  for (const item of items) {
    const entry = entryOf(context, item);
    const { heading, planning, properties } = entry;
    const body = [...bodyLines(entry)]
      .map(({ start, end }) => ({ start, end: end - 1 }))
      .filter(({ start }) => !isInert(text, skipBlanks(text, start)));
    const head = [
      heading.titleSpan,
      ...planning ? [planning] : [],
      ...properties?.properties ?? [],
    ];
    findings.push(
      head.flatMap((span) => inlineFindings(entry, span)),
      body.flatMap((line) => lineFindings(entry, line)),
      placementFindings(entry, body),
      cookies?.staleCookies(entry) ?? [],
    );
  }
  return findings.flat();
}

function lineFindings(entry: OrgSection, { start, end }: Span): Finding[] {
  const { text } = entry;
  const at = skipBlanks(text, start);
  if (text.startsWith("CLOCK:", at)) {
    const clock = clockLineAt(text, at);
    return clock && (clock.to || skipBlanks(text, clock.end) === end)
      ? clockFindings(text, clock, entry.context.zone)
      : badClock(text, { start: at, end });
  }
  const diary = diaryLineAt(text, start, end);
  return diary ? diaryFindings(entry, diary) : inlineFindings(entry, { start: at, end });
}

function inlineFindings(entry: OrgSection, { start, end }: Span): Finding[] {
  return stampsIn(entry.text, start, end).flatMap((found) =>
    "expression" in found ? diaryFindings(entry, found) : stampFindings(entry.text, found)
  );
}

function diaryFindings({ item }: OrgSection, { start, end, rule }: DiaryExpression): Finding[] {
  return rule || item.shelved || isClosed(item) ? [] : [{
    start,
    end,
    rule: "unknown-diary-date",
    message: "Lisp is never run, so this diary expression is on no agenda",
    remedy: "Use diary-date, diary-anniversary, diary-float, diary-block or diary-cyclic.",
  }];
}
