import { planCommand } from "../plan_command.ts";

export default planCommand("deadline", "Deadline", {
  summary: "Set, shift or remove the day that a task is due",
  examples: [
    ["deadline tax return 2026-03-31", "Give a task a deadline"],
    ["deadline work.md:12 --by +2d", "Put it off by two days"],
    ["deadline work.md:12 none", "Remove the deadline"],
  ],
});
