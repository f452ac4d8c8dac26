import type { Call } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { subcommandsOf, unknownCommand } from "./route.ts";
import { runRecipe } from "./run_recipe.ts";

/**
 * Handles a first word that is not reserved, or none: a recipe's command, or a call for help.
 * Returns false for a built-in command that no recipe has taken over.
 */
export async function runUnlisted(
  name: string | null,
  call: Call,
  help: boolean,
): Promise<boolean> {
  if (name === null || name === "help" || help) {
    const topic = name === null ? [] : name === "help" ? call.args : [name];
    await (await import("./help.ts")).printHelp(call, topic);
    return true;
  }
  const commands = Object.keys((await call.open()).settings.commands ?? {});
  if (commands.includes(name)) {
    await runRecipe(call, (notebook, print) => notebook.command(name, { args: call.args, print }));
    return true;
  }
  if (COMMANDS.has(name) || subcommandsOf(name).length > 0) return false;
  throw unknownCommand(name, commands);
}
