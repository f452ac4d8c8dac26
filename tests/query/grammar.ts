/** Valid queries and matches, each with a plain model of which tasks it picks. */
import { fc } from "../support/fast_check.ts";

interface Task {
  readonly title: string;
  readonly keyword: string;
  readonly priority: string | null;
  readonly tags: readonly string[];
  readonly level: number;
  /** A day of March 2026. Today is the 10th. */
  readonly deadline: number | null;
  readonly size: number | null;
}

export interface Phrase {
  readonly text: string;
  readonly picks: (task: Task) => boolean;
}

const TAGS = ["sea", "seal", "café"];
const KEYWORDS = ["TODO", "NEXT", "DONE"];
const WORDS = ["rope", "mast", "oar", "keel", "tow rope", "jib", "hull"];

/** The deeper ones stand beneath plain headings, so that no task inherits a tag. */
export const TASKS: readonly Task[] = Array.from({ length: 48 }, (_, i) => ({
  title: `${WORDS[i % 7]} ${i}`,
  keyword: KEYWORDS[i % 3],
  priority: ["A", "B", null, "C", null][i % 5],
  tags: TAGS.filter((_, bit) => i & (1 << bit)),
  level: 1 + Math.floor(i / 16),
  deadline: i % 13 < 3 ? null : 4 + i % 13,
  size: i % 11 < 2 ? null : i % 11 * 2,
}));

const dateOf = (day: number) => `2026-03-${String(day).padStart(2, "0")}`;

const GROUPS: Record<number, string> = { 2: "* Group\n", 3: "** Group\n" };

export const NOTE = "#+TODO: TODO NEXT | DONE\n" + TASKS.map((task, i) => {
  const stars = "*".repeat(task.level);
  const priority = task.priority ? `[#${task.priority}] ` : "";
  const tags = task.tags.length > 0 ? ` :${task.tags.join(":")}:` : "";
  return (i > 0 && task.level > TASKS[i - 1].level ? GROUPS[task.level] : "") +
    `${stars} ${task.keyword} ${priority}${task.title}${tags}\n` +
    (task.deadline ? `DEADLINE: <${dateOf(task.deadline)}>\n` : "") +
    (task.size ? `:PROPERTIES:\n:Size: ${task.size}\n:END:\n` : "");
}).join("");

const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  "=": (a, b) => a === b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

const phrase = (text: string, picks: Phrase["picks"]): Phrase => ({ text, picks });
const oneOf = fc.constantFrom;
const someOf = (words: string[]) => fc.subarray(words, { minLength: 1 });

/** A comparison of a number that a task may lack, in which case it fails. */
function compared(
  range: { min: number; max: number },
  valueOf: (task: Task) => number | null,
  write: (operator: string, value: number) => string,
): fc.Arbitrary<Phrase> {
  return fc.tuple(oneOf(...Object.keys(COMPARISONS)), fc.integer(range)).map(([operator, value]) =>
    phrase(write(operator, value), (task) => {
      const own = valueOf(task);
      return own !== null && COMPARISONS[operator](own, value);
    })
  );
}

const LEVELS = { min: 1, max: 3 };
const DAYS = { min: 6, max: 17 };
const SIZES = { min: 0, max: 21 };
const isOpen = ({ keyword }: Task) => keyword !== "DONE";
const not = (mark: string, { text, picks }: Phrase) => phrase(mark + text, (task) => !picks(task));
const joined = (parts: Phrase[], mark: string, how: "every" | "some") =>
  phrase(
    parts.map(({ text }) => text).join(mark),
    (task) => parts[how](({ picks }) => picks(task)),
  );
const few = (part: fc.Arbitrary<Phrase>) => fc.array(part, { minLength: 1, maxLength: 3 });

const queryTerm = fc.oneof(
  oneOf(...WORDS).map((word) =>
    phrase(word.includes(" ") ? `"${word}"` : word.toUpperCase(), (t) => t.title.includes(word))
  ),
  oneOf(...TAGS).map((tag) => phrase(`#${tag}`, (task) => task.tags.includes(tag))),
  someOf(TAGS).map((tags) =>
    phrase(`tag:${tags}`, (t) => tags.some((tag) => t.tags.includes(tag)))
  ),
  someOf(KEYWORDS).map((words) => phrase(`state=${words}`, (t) => words.includes(t.keyword))),
  oneOf(...KEYWORDS).map((word) => phrase(`state!=${word}`, (task) => task.keyword !== word)),
  oneOf(
    phrase("is:open", isOpen),
    phrase("is:done", (task) => !isOpen(task)),
    phrase("is:overdue", (task) => isOpen(task) && (task.deadline ?? 10) < 10),
    phrase("deadline:none", (task) => task.deadline === null),
    phrase("priority:none", (task) => task.priority === null),
    phrase("prop.size:any", (task) => task.size !== null),
    phrase("/(oar|jib) \\d\\b/", (task) => /^(oar|jib) \d$/.test(task.title)),
  ),
  compared(LEVELS, (task) => task.level, (operator, level) => `level${operator}${level}`),
  compared(SIZES, (task) => task.size, (operator, size) => `prop.size${operator}${size}`),
  compared(DAYS, (task) => task.deadline, (operator, day) => `deadline${operator}${dateOf(day)}`),
  compared(
    { min: 65, max: 67 },
    (task) => task.priority?.charCodeAt(0) ?? null,
    (operator, code) => `priority${operator}${String.fromCharCode(code)}`,
  ),
);

/** Parentheses stand only around an inner query, so the rest depends on how tightly words bind. */
function queriesOf(depth: number): fc.Arbitrary<Phrase> {
  const group = () => queriesOf(depth - 1).map(({ text, picks }) => phrase(`(${text})`, picks));
  const operand = depth === 0 ? queryTerm : fc.oneof(queryTerm, queryTerm, queryTerm, group());
  const factor = fc.oneof(operand, operand, operand.map((one) => not("not ", one)));
  const all = fc.tuple(few(factor), oneOf(" ", " and "))
    .map(([parts, mark]) => joined(parts, mark, "every"));
  return few(all).map((parts) => joined(parts, " or ", "some"));
}

export const queries = queriesOf(2);

const matchTerm = fc.oneof(
  oneOf(...TAGS).map((tag) => phrase(tag, (task) => task.tags.includes(tag))),
  oneOf("^sea", "l$", "af").map((pattern) =>
    phrase(`{${pattern}}`, (task) => task.tags.some((tag) => new RegExp(pattern).test(tag)))
  ),
  oneOf(...KEYWORDS).map((word) => phrase(`TODO="${word}"`, (task) => task.keyword === word)),
  oneOf(...KEYWORDS).map((word) => phrase(`TODO<>"${word}"`, (task) => task.keyword !== word)),
  oneOf("A", "C").map((letter) => phrase(`PRIORITY="${letter}"`, (t) => t.priority === letter)),
  oneOf(...WORDS).map((word) => phrase(`ITEM={${word}}`, (task) => task.title.includes(word))),
  compared(LEVELS, (task) => task.level, (operator, level) => `LEVEL${operator}${level}`),
  compared(SIZES, (task) => task.size ?? 0, (operator, size) => `Size${operator}${size}`),
  compared(SIZES, (task) => task.size, (operator, size) => `Size${operator}*${size}`),
  compared(DAYS, (task) => task.deadline, (sign, day) => `DEADLINE${sign}"<${dateOf(day)}>"`),
);

const signed = fc.tuple(matchTerm, fc.boolean())
  .map(([term, isWanted]) => isWanted ? phrase(`+${term.text}`, term.picks) : not("-", term));
const alternatives = few(
  fc.tuple(few(signed), oneOf("", "&")).map(([parts, mark]) => joined(parts, mark, "every")),
).map((parts) => joined(parts, "|", "some"));
const keywordPart = fc.oneof(
  oneOf(phrase("", () => true), phrase("/!", isOpen)),
  oneOf(phrase("/!-NEXT", (task) => task.keyword === "TODO")),
  someOf(KEYWORDS).map((words) => phrase(`/${words.join("|")}`, (t) => words.includes(t.keyword))),
);

export const matches = fc.tuple(alternatives, keywordPart)
  .map((parts) => joined(parts, "", "every"));
