import { UsageError } from "../../errors/errors.ts";
import { renderHolidays } from "../../render/text/holidays.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";

const HOW_TO_SET = `The calendar has no days off in that year besides weekends. Name a country in
daybook.config.json, such as { "calendar": { "country": "DE" } }.`;

export default defineCommand({
  summary: "List the days off that working days skip",
  usage: "[YEAR]",
  arity: [0, 1],
  description: "Lists the public holidays of `calendar.country` and the days in " +
    "`calendar.holidays`, without those in `calendar.workdays`. Weekends are not listed.",
  examples: [["holidays", "This year's days off"], ["holidays 2027", "Those of another year"]],
  async run(call) {
    const [year] = call.args;
    if (year !== undefined && !/^\d{4}$/.test(year)) {
      throw new UsageError(`Cannot read "${year}" as a year`, {
        remedy: "Give four digits, such as 2026.",
      });
    }
    const days = await (await call.open()).holidays(year === undefined ? undefined : Number(year));
    await printResult(call, days, {
      text: async () => days.length === 0 ? HOW_TO_SET : renderHolidays(days, await call.screen()),
    });
  },
});
