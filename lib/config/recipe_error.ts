import { DaybookError, type Place, RecipeError } from "../errors/errors.ts";
import { offsetOfLine } from "../text/lines.ts";
import { pathFrom } from "../store/paths.ts";
import { pathOfUrl } from "./modules.ts";
import { placeAt, readSource } from "./source.ts";

const OUR_CODE = new URL("..", import.meta.url).href;

/** Says what failed and where, from the first frame in the user's own code, else at `fallback`. */
export function recipeError(
  what: string,
  error: unknown,
  cwd: string,
  fallback: () => Place,
): DaybookError {
  // Our own errors name their note or query already.
  if (error instanceof DaybookError) return error;
  const message = error instanceof Error ? error.message : Deno.inspect(error);
  const cause = (typeof error === "string" ? error : message).split("\n")[0]
    .replace(/,? at file:\/\/\S+/, "").replace(/file:\/\/[^\s"']+/g, (url) => pathOfUrl(url))
    .replace(/\.$/, "");
  return new RecipeError(`${what}: ${cause}`, {
    ...(error instanceof Error && placeInStack(error.stack ?? "", cwd) || fallback()),
    remedy: "Mend the recipe; --debug shows its stack, and --no-config runs without it.",
    cause: error,
  });
}

function placeInStack(stack: string, cwd: string): Place | null {
  for (const [, url, line, column] of stack.matchAll(/(file:\/\/\S+?):(\d+):(\d+)/g)) {
    if (url.startsWith(OUR_CODE) || url.includes("/node_modules/")) continue;
    const absolute = pathOfUrl(url);
    const source = readSource(absolute, pathFrom(cwd, absolute));
    const offset = source ? offsetOfLine(source.text, Number(line)) : -1;
    if (source && offset >= 0) return placeAt(source, offset + Number(column) - 1);
  }
  return null;
}
