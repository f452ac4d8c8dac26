/** The grammar of a query: `or` binds loosest, then a space or `and`, then `not`. */
import { ConfigError, RecipeError, UsageError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { didYouMean } from "../errors/suggest.ts";
import { toItem } from "../session/to_item.ts";
import { dateContext } from "../model/date_context.ts";
import { dateTerm, isDateField } from "./date_terms.ts";
import { allOf, anyOf, faultAt, not, type Predicate, type QuerySession } from "./predicate.ts";
import {
  asksForArchived,
  asksForClosed,
  fieldTerm,
  regexTerm,
  titleTerm,
  wordTerm,
} from "./terms.ts";
import { isTerm, type Term, type Token, tokenize } from "./tokens.ts";

/** The most words after a date's first that can belong to it, as in `3 weeks from now 9:00`. */
const MOST_DATE_WORDS = 6;

interface Query {
  readonly test: Predicate;
  /** It asks for closed items, so open tasks are not enough to look at. */
  readonly everything: boolean;
  readonly archived: boolean;
}

/** What a query shares with the `@name` queries inside it. */
interface Scope {
  readonly session: QuerySession;
  /** The names being expanded, outermost first. */
  readonly names: string[];
  /** Each name is compiled once for either sign, however often it is used. */
  readonly compiled: Map<string, Predicate>;
  depth: number;
  everything: boolean;
  archived?: boolean;
}

export async function compileQuery(session: QuerySession, source: string): Promise<Query> {
  const scope: Scope = { session, names: [], compiled: new Map(), depth: 0, everything: false };
  const test = await new Parser(scope, source).query(false);
  return { test, everything: scope.everything, archived: scope.archived ?? false };
}

function isWord(token: Token | undefined, ...words: string[]): boolean {
  return token?.type === "word" && words.includes(token.value.toLowerCase());
}

/** `negated` says whether an odd number of `not`s stand over the part being read. */
class Parser {
  readonly #scope: Scope;
  readonly #tokens: readonly Token[];
  #at = 0;

  constructor(scope: Scope, source: string) {
    this.#scope = scope;
    this.#tokens = tokenize(source);
  }

  get #next(): Token | undefined {
    return this.#tokens[this.#at];
  }

  async query(negated: boolean): Promise<Predicate> {
    if (this.#tokens.length === 0) return () => true;
    const test = await this.#alternatives(negated);
    if (this.#next) throw faultAt(this.#next, "This ) closes nothing", "Remove it, or add a (.");
    return test;
  }

  async #alternatives(negated: boolean): Promise<Predicate> {
    const alternatives = [[await this.#factor(negated)]];
    while (this.#next && this.#next.type !== ")") {
      if (isWord(this.#next, "or")) alternatives.push([]);
      if (isWord(this.#next, "or", "and")) this.#at++;
      alternatives.at(-1)!.push(await this.#factor(negated));
    }
    return anyOf(alternatives.map(allOf));
  }

  async #factor(negated: boolean): Promise<Predicate> {
    let flip = false;
    for (; isWord(this.#next, "not"); this.#at++) flip = !flip;
    const token = this.#next;
    if (!token || token.type === ")" || isWord(token, "or", "and")) throw this.#missingTerm();
    this.#at++;
    const test = await this.#operand(token, negated !== flip);
    return flip ? not(test) : test;
  }

  #missingTerm(): UsageError {
    const before = this.#tokens[this.#at - 1];
    const token = before ?? this.#tokens[0];
    return faultAt(
      token,
      `A term is missing ${before ? "after" : "before"} "${token.value}"`,
      token.type === "word"
        ? `Add one, or search for the word itself as '"${token.value}"'.`
        : "Add one, such as tag:work.",
    );
  }

  #operand(token: Token, negated: boolean): Predicate | Promise<Predicate> {
    if (isTerm(token)) {
      if (!negated && asksForClosed(token)) this.#scope.everything = true;
      if (!negated && asksForArchived(token)) this.#scope.archived = true;
      const { session } = this.#scope;
      return isDateField(token.field) ? this.#date(token) : fieldTerm(session, token);
    }
    if (token.type === "(") return this.#nested(token, () => this.#group(token, negated));
    if (token.type === "regex") return regexTerm(token);
    if (token.type === "phrase") return titleTerm(token.value);
    if (/^@./.test(token.value)) return this.#nested(token, () => this.#named(token, negated));
    return wordTerm(token.value);
  }

  async #nested(token: Token, read: () => Promise<Predicate>): Promise<Predicate> {
    if (++this.#scope.depth > LIMITS.expressionDepth) {
      const cause = `The query nests more than ${LIMITS.expressionDepth} deep`;
      throw faultAt(token, cause, "Use fewer parentheses.");
    }
    const test = await read();
    this.#scope.depth--;
    return test;
  }

  async #group(open: Token, negated: boolean): Promise<Predicate> {
    const test = await this.#alternatives(negated);
    if (!this.#next) throw faultAt(open, "This ( is never closed", "Add a ).");
    this.#at++;
    return test;
  }

  /** The shell strips the quotes of `deadline:"next week"`, so a date takes the words it can. */
  async #date(term: Term): Promise<Predicate> {
    const following = this.#tokens.slice(this.#at, term.quoted ? 0 : this.#at + MOST_DATE_WORDS);
    const stop = following.findIndex((token) =>
      token.type !== "word" || isWord(token, "or", "and", "not") || token.value[0] === "@"
    );
    const words = stop < 0 ? following : following.slice(0, stop);
    let fault: UsageError | undefined;
    for (let taken = words.length; taken >= 0; taken--) {
      const end = words[taken - 1]?.end ?? term.end;
      const value = [term, ...words.slice(0, taken)].map((token) => token.value).join(" ").trim();
      try {
        const test = await dateTerm(this.#scope.session, { ...term, value, end });
        this.#at += taken;
        return test;
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        fault = error;
      }
    }
    throw fault;
  }

  async #named(token: Token, negated: boolean): Promise<Predicate> {
    const { session, names, compiled } = this.#scope;
    const name = token.value;
    const filter = namedFilter(session, token);
    if (typeof filter !== "string") return filter;
    if (names.includes(name)) {
      const cycle = [...names.slice(names.indexOf(name)), name].join(" → ");
      throw new ConfigError(`The filter ${name} uses itself: ${cycle}`, {
        remedy: `Change one of them under "filters" in the settings.`,
      });
    }
    const key = `${negated}${name}`;
    if (!compiled.has(key)) {
      names.push(name);
      try {
        compiled.set(key, remembering(await new Parser(this.#scope, filter).query(negated)));
      } catch (error) {
        throw inSetting(error, `the filter ${name}`);
      }
      names.pop();
    }
    return compiled.get(key)!;
  }
}

/** Filters that use each other twice would otherwise take exponential time. */
function remembering(test: Predicate): Predicate {
  let last: unknown;
  let answer = false;
  return (item) => {
    if (item !== last) answer = test(item);
    last = item;
    return answer;
  };
}

/** Says which setting an unreadable query came from. Other errors pass. */
export function inSetting(error: unknown, setting: string): unknown {
  if (!(error instanceof UsageError) || error instanceof ConfigError) return error;
  const details = { ...error.place, remedy: error.remedy ?? undefined, cause: error };
  return new ConfigError(`${error.message}, in ${setting}`, details);
}

/** What `@name` stands for: another query, or a recipe's function as a predicate. */
function namedFilter(session: QuerySession, token: Token): string | Predicate {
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
  const context = dateContext(session.now().today);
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
