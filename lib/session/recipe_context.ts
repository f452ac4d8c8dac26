import type { RecipeContext } from "../model/config/context.ts";
import { plainDateOf } from "../time/now.ts";
import type { Session } from "./session.ts";

/** What every recipe's function that may touch notes is handed. */
export function recipeContext(
  session: Pick<Session, "notebook" | "prompter" | "now">,
): RecipeContext {
  const today = plainDateOf(session.now().today);
  return { notebook: session.notebook, ask: session.prompter, today };
}
