import { UsageError } from "../../errors/errors.ts";

/** A word of a phrase in lower case, and where it stands. */
export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const EXAMPLES = 'Try "tomorrow", "next fri", "+3d", "15 march", "week 12" or "2026-03-10 14:00".';

/** Splits at spaces and commas, and drops the brackets of a pasted stamp. */
export function wordsOf(phrase: string): Word[] {
  // The T of an ISO time parts words, too.
  const spaced = phrase.replace(/(?<=\d{4}-\d\d-\d\d)T(?=\d)/gi, " ");
  return [...spaced.matchAll(/[^\s,<>[\]]+/g)].map(({ 0: text, index }) => ({
    text: text.normalize().toLowerCase().replace(/^[−–]/, "-"),
    start: index,
    end: index + text.length,
  }));
}

/** An error that marks some words of a phrase. */
export function phraseError(
  phrase: string,
  words: readonly Word[],
  message: string,
  remedy = EXAMPLES,
): UsageError {
  const start = words[0]?.start ?? 0;
  const length = Math.max(1, (words.at(-1)?.end ?? 0) - start);
  return new UsageError(message, { excerpt: phrase, column: start + 1, length, remedy });
}

/** The parser's place in a phrase. */
export class Cursor {
  #at = 0;

  constructor(readonly phrase: string, readonly words: readonly Word[]) {}

  /** The next word, or one further on; empty past the end. */
  peek(ahead = 0): string {
    return this.words[this.#at + ahead]?.text ?? "";
  }

  skip(count = 1): void {
    this.#at += count;
  }

  /** Takes the next word if it is this one. */
  accept(text: string): boolean {
    return this.take((word) => word === text || undefined) ?? false;
  }

  /** Takes the next word if `read` makes something of it. */
  take<T>(read: (word: string) => T | undefined): T | undefined {
    const value = this.#at < this.words.length ? read(this.peek()) : undefined;
    if (value !== undefined) this.#at++;
    return value;
  }

  /** The word at which the parser stands, if any is left. */
  get next(): Word | undefined {
    return this.words[this.#at];
  }

  /** An error about the words read so far, which `describe` gets as they were typed. */
  refuse(describe: (typed: string) => string, remedy?: string): UsageError {
    const read = this.words.slice(0, Math.max(1, this.#at));
    const typed = this.phrase.slice(read[0]?.start, read.at(-1)?.end);
    return phraseError(this.phrase, read, describe(typed), remedy);
  }
}
