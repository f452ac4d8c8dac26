import { planCommand } from "../plan_command.ts";

export default planCommand("schedule", "Scheduled", {
  summary: "Set, shift or remove the day to work on a task",
  examples: [
    ["schedule dentist fri 14:00-14:45", "Give a task a day and a time"],
    ["schedule home.org:8 sat --repeat +1w", "Make it repeat"],
    ["schedule --where is:overdue today", "Bring everything late to today"],
    ["schedule home.org:8 none", "Remove the date"],
  ],
});
