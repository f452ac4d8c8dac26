/**
 * The bundled recipes, as functions of their options.
 *
 * @module
 */

export { default as eisenhower, type EisenhowerOptions } from "./eisenhower.ts";
export { default as houseRules, type HouseRulesOptions } from "./house_rules.ts";
export { default as meeting, type MeetingOptions } from "./meeting.ts";
export { default as onThisDay } from "./on_this_day.ts";
export { default as reschedule, type RescheduleOptions } from "./reschedule.ts";
export { default as standup, type StandupOptions } from "./standup.ts";
export { default as timesheet, type TimesheetOptions } from "./timesheet.ts";
export { default as weeklyReview, type WeeklyReviewOptions } from "./weekly_review.ts";
