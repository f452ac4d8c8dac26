import { DIALECTS } from "../dialects/mod.ts";
import type { ParsedItem, Stamp } from "../model/parsed.ts";
import type { Settings } from "../model/settings.ts";

/** How many days ahead a date is announced: as its stamp, the settings or its dialect says. */
export function warningDays(
  item: ParsedItem,
  stamp: Stamp,
  settings: Pick<Settings, "agenda">,
): number {
  const key = (stamp.field ?? stamp.kind) === "deadline"
    ? "deadlineWarningDays"
    : "scheduledWarningDays";
  return stamp.warningDays ?? settings.agenda?.[key] ?? DIALECTS[item.dialect].agenda[key];
}

/** The most that `warningDays` gives for a stamp without a warning period of its own. */
export function longestWarning({ agenda }: Pick<Settings, "agenda">): number {
  const keys = ["deadlineWarningDays", "scheduledWarningDays"] as const;
  const dialects = Object.values(DIALECTS);
  return Math.max(...keys.flatMap((key) => agenda?.[key] ?? dialects.map((d) => d.agenda[key])));
}

/** How far "soon" reaches: the warning period, or a week for a date that has none. */
export function soonDays(
  item: ParsedItem,
  stamp: Stamp | null,
  settings: Pick<Settings, "agenda">,
): number {
  return stamp?.warningDays ?? ((stamp && warningDays(item, stamp, settings)) || 7);
}
