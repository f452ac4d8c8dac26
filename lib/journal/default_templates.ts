import dayMarkdown from "../../templates/day.md" with { type: "text" };
import dayOrg from "../../templates/day.org" with { type: "text" };
import weekMarkdown from "../../templates/week.md" with { type: "text" };
import weekOrg from "../../templates/week.org" with { type: "text" };
import monthMarkdown from "../../templates/month.md" with { type: "text" };
import monthOrg from "../../templates/month.org" with { type: "text" };
import quarterMarkdown from "../../templates/quarter.md" with { type: "text" };
import quarterOrg from "../../templates/quarter.org" with { type: "text" };
import yearMarkdown from "../../templates/year.md" with { type: "text" };
import yearOrg from "../../templates/year.org" with { type: "text" };
import { syntaxNameOf } from "../dialects/mod.ts";
import { cleanText } from "../text/lines.ts";
import type { Period } from "../time/periods.ts";

const TEMPLATES = {
  day: { markdown: dayMarkdown, org: dayOrg },
  week: { markdown: weekMarkdown, org: weekOrg },
  month: { markdown: monthMarkdown, org: monthOrg },
  quarter: { markdown: quarterMarkdown, org: quarterOrg },
  year: { markdown: yearMarkdown, org: yearOrg },
};

/** A file of a kind that daybook does not read starts empty. */
export function defaultTemplate(period: Period, file: string): string {
  const syntax = syntaxNameOf(file);
  return syntax ? cleanText(TEMPLATES[period][syntax]) : "";
}
