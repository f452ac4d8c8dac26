import { agenda } from "../agenda/api.ts";
import type { AgendaReason } from "../agenda/types.ts";
import { runningClocks } from "../edit/clock/running.ts";
import { isClosed } from "../model/item_facts.ts";
import type { Session } from "../session/session.ts";
import { formatMoment } from "../time/iso.ts";
import type { DayStatus } from "./types.ts";

export async function status(session: Session): Promise<DayStatus> {
  const now = formatMoment(session.now());
  const rows = await agenda(session, { days: 1, calendars: false });
  const tasks = (...reasons: AgendaReason[]) =>
    new Set(
      rows.filter((row) => row.status === "open" && reasons.includes(row.reason))
        .map(({ ref }) => ref),
    );
  const late = tasks("scheduled-past", "deadline-past");
  const next = rows.find((row) =>
    row.time !== null && `${row.date}T${row.time}` >= now && !isClosed(row) &&
    row.reason !== "completed"
  );
  const [clock = null] = await runningClocks(session);
  return {
    overdue: late.size,
    today: tasks("scheduled", "deadline").difference(late).size,
    next: next ?? null,
    clock,
  };
}
