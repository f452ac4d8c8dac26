import type { Config, Item, RecipeCheck } from "../mod.ts";

export interface HouseRulesOptions {
  /** The keywords of work that has begun. A checklist's `[/]` is `DOING`. */
  readonly inProgress?: readonly string[];
  /** How many days a task may be late before that is a warning. */
  readonly staleAfterDays?: number;
}

const IN_PROGRESS = [
  "DOING",
  "STARTED",
  "STRT",
  "INPROGRESS",
  "IN-PROGRESS",
  "IN_PROGRESS",
  "WIP",
  "NOW",
];

/** Rules for `daybook check` and the git hook, about tasks that would be forgotten. */
export default function houseRules(
  { inProgress = IN_PROGRESS, staleAfterDays = 30 }: HouseRulesOptions = {},
): Config {
  return {
    name: "house-rules",
    checks: {
      "undated-in-progress": openTaskRule({
        level: "error",
        breaks: ({ keyword, dates }) => inProgress.includes(keyword!) && dates.length === 0,
        message: "This task is in progress but has no date, so no agenda shows it",
        remedy: "Give it one with `daybook schedule` or `daybook deadline`.",
      }),
      "scheduled-after-deadline": openTaskRule({
        level: "warning",
        breaks: ({ scheduled, deadline, repeat }) =>
          !repeat && !!scheduled && !!deadline && scheduled.slice(0, 10) > deadline.slice(0, 10),
        message: "This task is scheduled for after its deadline",
        remedy: "Move one of the two dates.",
      }),
      "stale-task": openTaskRule({
        level: "warning",
        breaks({ scheduled, deadline }, today) {
          const limit = today.subtract({ days: staleAfterDays }).toString();
          return [scheduled, deadline].some((date) => date !== null && date < limit);
        },
        message: `This task is more than ${staleAfterDays} days late`,
        remedy: "Finish it, cancel it, or give it a new date.",
      }),
    },
  };
}

function openTaskRule({ level, breaks, message, remedy }: {
  level: RecipeCheck["level"];
  breaks: (task: Item, today: Temporal.PlainDate) => boolean;
  message: string;
  remedy: string;
}): RecipeCheck {
  return {
    level,
    run({ items, today, report }) {
      for (const item of items) {
        if (item.status === "open" && breaks(item, today)) {
          report({ line: item.line, message, remedy });
        }
      }
    },
  };
}
