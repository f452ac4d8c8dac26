import { RecipeError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import { toItem } from "../session/to_item.ts";
import { plainDateOf } from "../time/now.ts";
import { faultAt, type Predicate, type QuerySession } from "./predicate.ts";
import type { Token } from "./tokens.ts";

/** What `@name` stands for: another query, or a recipe's function as a predicate. */
export function namedFilter(session: QuerySession, token: Token): string | Predicate {
  const filters = session.settings.filters ?? {};
  const name = token.value.slice(1);
  if (!Object.hasOwn(filters, name)) {
    throw faultAt(
      token,
      `No filter is named "${name}"`,
      didYouMean(token.value, Object.keys(filters).map((known) => `@${known}`)) ??
        `Define it under "filters" in the settings. For a tag write tag:${token.value}, ` +
          `and for text '"${token.value}"'.`,
    );
  }
  const filter = filters[name];
  if (typeof filter === "string") return filter;
  const context = { today: plainDateOf(session.now().today) };
  return (item) => {
    const answer: unknown = filter(toItem(session, item), context);
    // `item.deadline && …` gives null, which plainly means no.
    if (typeof answer === "boolean" || answer === null) return answer === true;
    if (answer instanceof Promise) answer.catch(() => {});
    const shape = answer instanceof Promise ? "a promise" : `a value of type ${typeof answer}`;
    throw new RecipeError(`The filter "${name}" returned ${shape}`, {
      remedy: "Make it return true or false, without async.",
    });
  };
}
