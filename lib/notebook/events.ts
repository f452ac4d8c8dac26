import { DaybookError } from "../errors/errors.ts";
import type { Events } from "../model/config/context.ts";
import { recipeContext } from "../session/recipe_context.ts";
import type { Session } from "../session/session.ts";

/** How many handlers may stand on each other's edits. */
const MOST_NESTED = 5;

/** Runs every layer's handler in order. The edit is on disk, so a failure is only reported. */
export async function emit<Name extends keyof Events>(
  session: Session,
  causes: readonly string[],
  name: Name,
  event: Events[Name],
): Promise<void> {
  const { warn } = session.environment;
  if (causes.length >= MOST_NESTED) {
    return warn({
      rule: "handler-loop",
      message: `Event handlers keep triggering each other (${causes.join(" → ")}), ` +
        `so on.${name} was not run again`,
      remedy: "The edits so far stand. Make the handler check whether it has anything to do.",
    });
  }
  const context = { ...recipeContext(session), ...event };
  for (const { config, name: layer } of session.setup.layers) {
    try {
      await (config.on?.[name] as ((event: typeof context) => unknown) | undefined)?.(context);
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
      const named = error.message.includes(`on.${name}`);
      warn({
        ...error.place,
        rule: "handler-failed",
        message: named ? error.message : `"on.${name}" of ${layer} failed: ${error.message}`,
        remedy: "The edit that caused the event stands.",
      });
    }
  }
}
