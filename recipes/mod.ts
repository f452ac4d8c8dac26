import type { Recipe } from "../mod.ts";
import eisenhower from "./eisenhower.ts";
import meeting from "./meeting.ts";
import onThisDay from "./on_this_day.ts";
import standup from "./standup.ts";
import timesheet from "./timesheet.ts";
import weeklyReview from "./weekly_review.ts";

/** The recipes that settings can switch on by name. */
export const BUNDLED_RECIPES: Readonly<Record<string, Recipe>> = {
  eisenhower,
  meeting,
  "on-this-day": onThisDay,
  standup,
  timesheet,
  "weekly-review": weeklyReview,
};
