/** Changes of keyword, with all that Emacs does on the way: `CLOSED`, logs, repeats, the clock. */
import { RefusalError } from "../../../errors/errors.ts";
import { didYouMean } from "../../../errors/suggest.ts";
import type { Edit } from "../../../model/dialect.ts";
import {
  clocksRunningAt,
  hasClocks,
  isClosed,
  isSet,
  propertyOf,
} from "../../../model/item_facts.ts";
import { composed, sameName } from "../../../text/names.ts";
import type { Splice } from "../../../text/splice.ts";
import { firstKeyword, type Keyword, stepKeyword, type Workflow } from "../../keywords.ts";
import { clearBoxes } from "./checkboxes.ts";
import type { OrgSection } from "./entry.ts";
import { keywordSplices } from "./headline.ts";
import { loggingOf, logSplice, nowStamp, stateLog, stopClock } from "./logging.ts";
import { nextOccurrence, planningSplices, refuseUnreadRepeater, repeats } from "./planning.ts";
import { propertySplices } from "./properties.ts";

const EXAMPLES = { open: "TODO", done: "DONE", cancelled: "CANCELLED" };

/** `done`, `cancel` and `reopen`. */
export function setStatus(entry: OrgSection, status: Keyword["status"], force = false): Edit {
  if (entry.item.status === status) return { splices: [] };
  return changeState(entry, keywordFor(entry.settings.workflow, entry.item.keyword, status), force);
}

export function keywordFor(
  workflow: Workflow,
  current: string | null,
  status: Keyword["status"],
): Keyword {
  const keyword = firstKeyword(workflow, current, status);
  if (keyword) return keyword;
  throw new RefusalError(`This file's workflow has no keyword that means "${status}"`, {
    remedy: `Add ${EXAMPLES[status]} ${status === "open" ? "before" : "after"} the | of its ` +
      "#+TODO line or of the keywords setting, or name a keyword with daybook state.",
  });
}

export function setState(entry: OrgSection, state: string, force: boolean): Edit {
  const { workflow } = entry.settings;
  const { keywords } = workflow;
  const lower = state.toLowerCase();
  if (!keywords.has(state)) {
    if (lower === "none") return changeState(entry, null, force);
    if (state === "next" || state === "prev") {
      return changeState(
        entry,
        stepKeyword(workflow, entry.item.keyword, state === "next" ? 1 : -1),
        force,
      );
    }
  }
  // Emacs knows a keyword only as it is declared.
  const declared = workflow.sequences.flat();
  const keyword = declared.find(({ name }) => composed(name) === composed(state)) ??
    declared.find(({ name }) => sameName(name, state));
  if (keyword) return changeState(entry, keyword, force);
  throw new RefusalError(`"${state}" is not a keyword of this file`, {
    remedy: didYouMean(state, keywords.keys()) ??
      `Give one of ${
        [...new Set(keywords.keys().map(composed))].join(", ")
      }, or next, prev or none.`,
  });
}

function changeState(entry: OrgSection, to: Keyword | null, force: boolean): Edit {
  const { item } = entry;
  if ((to?.name ?? null) === item.keyword) return { splices: [] };
  const { on, states } = loggingOf(entry);
  const logged = Boolean(
    to && (states.get(to.name)?.logsEntry || states.get(item.keyword ?? "")?.logsExit),
  );
  const closes = to !== null && isClosed(to) && !isClosed(item);
  if (closes && !force) refuseUnreadRepeater(entry);
  if (closes && repeats(entry)) return repeat(entry, to, logged);

  const splices = keywordSplices(entry, to?.name ?? null);
  if (closes && on.done) {
    splices.push(...planningSplices(entry, ["closed"], `CLOSED: ${nowStamp(entry)}`));
  } else if (!to || (!isClosed(to) && item.status !== "open")) {
    splices.push(...planningSplices(entry, ["closed"], null));
  }
  if (to && logged) splices.push(stateLog(entry, to.name));
  else if (closes && on.done === "note") splices.push(closingNote(entry));
  return { splices: closes ? [...splices, ...clockOut(entry)] : splices };
}

function closingNote(entry: OrgSection): Splice {
  return logSplice(entry, `CLOSING NOTE ${nowStamp(entry)}`);
}

function repeat(entry: OrgSection, to: Keyword, logged: boolean): Edit {
  const moved = nextOccurrence(entry, ["closed"]);
  const { on } = loggingOf(entry);
  const remembered = on.repeat || hasClocks(entry.item);
  // A closing note counts as a done day, so a cancelled occurrence gets none.
  const noted = on.done === "note" && !logged && to.status === "done";
  const log = noted
    ? [closingNote(entry)]
    : on.repeat || logged
    ? [stateLog(entry, to.name, entry.item.keyword ?? "")]
    : [];
  const splices = [
    ...keywordSplices(entry, stateAfterRepeat(entry)),
    ...moved.splices,
    ...remembered ? propertySplices(entry, [["LAST_REPEAT", nowStamp(entry)]]) : [],
    ...log,
    ...clockOut(entry),
    ...isSet(entry.item, "RESET_CHECK_BOXES") ? clearBoxes(entry) : [],
  ];
  return { ...moved, splices };
}

function stateAfterRepeat({ item, settings: { workflow, types } }: OrgSection): string | null {
  const named = propertyOf(item, "REPEAT_TO_STATE");
  if (named !== null && workflow.keywords.has(named)) return named;
  if (item.keyword === null || types.includes(item.keyword)) return item.keyword;
  return keywordFor(workflow, item.keyword, "open").name;
}

function clockOut(entry: OrgSection): Splice[] {
  const { now } = entry.context;
  return clocksRunningAt(entry.item, now)
    .flatMap((clock) => stopClock(entry, clock, now).splices);
}
