import eisenhower from "../../../recipes/eisenhower.ts" with { type: "text" };
import houseRules from "../../../recipes/house_rules.ts" with { type: "text" };
import meeting from "../../../recipes/meeting.ts" with { type: "text" };
import onThisDay from "../../../recipes/on_this_day.ts" with { type: "text" };
import reschedule from "../../../recipes/reschedule.ts" with { type: "text" };
import standup from "../../../recipes/standup.ts" with { type: "text" };
import timesheet from "../../../recipes/timesheet.ts" with { type: "text" };
import weeklyReview from "../../../recipes/weekly_review.ts" with { type: "text" };
import { BUNDLED_RECIPES } from "../../config/bundled_recipes.ts";
import { definedBy } from "../../config/layers.ts";
import { UsageError } from "../../errors/errors.ts";
import { didYouMean } from "../../errors/suggest.ts";
import type { Config } from "../../model/config/config.ts";
import type { Session } from "../../session/session.ts";
import type { RecipeRow } from "../types.ts";

const SOURCES = new Map(Object.entries({
  "eisenhower": eisenhower,
  "house-rules": houseRules,
  "meeting": meeting,
  "on-this-day": onThisDay,
  "reschedule": reschedule,
  "standup": standup,
  "timesheet": timesheet,
  "weekly-review": weeklyReview,
}));

export function recipes({ setup }: Session): RecipeRow[] {
  const inUse = setup.layers.filter(({ isRecipe }) => isRecipe);
  const bundled = Array.from(BUNDLED_RECIPES, ([name, { summary, options, make }]): RecipeRow => ({
    name,
    bundled: true,
    enabled: inUse.some((layer) => layer.bundled === name),
    summary,
    defines: definitionsOf(make({})),
    options: Object.keys(options),
  }));
  const own = inUse.filter((layer) => !layer.bundled).map(({ name, config }): RecipeRow => (
    {
      name,
      bundled: false,
      enabled: true,
      summary: null,
      defines: definitionsOf(config),
      options: [],
    }
  ));
  return [...bundled, ...own];
}

export function recipeSource(_session: Session, name: string): string {
  const source = SOURCES.get(name);
  if (source) return source.replace('"../mod.ts"', '"daybook"');
  throw new UsageError(`There is no bundled recipe "${name}"`, {
    remedy: didYouMean(name, SOURCES.keys()) ?? "`daybook recipes` lists them.",
  });
}

function definitionsOf(config: Config): string[] {
  return [...definedBy(config), ...Object.keys(config.on ?? {}).map((event) => `on.${event}`)];
}
