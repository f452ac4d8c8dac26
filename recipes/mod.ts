import type { Recipe } from "../mod.ts";

/** The recipes that settings can switch on by name. Each loads only when it is named. */
export const BUNDLED_RECIPES: Readonly<Record<string, () => Promise<{ default: Recipe }>>> = {
  "eisenhower": () => import("./eisenhower.ts"),
  "meeting": () => import("./meeting.ts"),
  "on-this-day": () => import("./on_this_day.ts"),
  "standup": () => import("./standup.ts"),
  "timesheet": () => import("./timesheet.ts"),
  "weekly-review": () => import("./weekly_review.ts"),
};
