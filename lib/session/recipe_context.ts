import type { RecipeContext } from "../model/config/context.ts";
import { dateContext } from "../model/date_context.ts";
import type { Session } from "./session.ts";

/** What every recipe's function that may touch notes is handed. */
export function recipeContext(
  session: Pick<Session, "notebook" | "prompter" | "now">,
): RecipeContext {
  return { notebook: session.notebook, ask: session.prompter, ...dateContext(session.now().today) };
}
