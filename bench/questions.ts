/** Everyday commands that look at the whole notebook, each with a check of its answer. */
import type { Job } from "./measure.ts";
import { type Generated, RARE_WORD } from "./notebook.ts";
import { countRows, DAYBOOK, expect, restorer } from "./workspace.ts";

interface Question {
  readonly name: string;
  /** Times ripgrep, and megabytes. */
  readonly target: readonly [ratio: number, megabytes?: number];
  readonly job: (notebook: Generated) => Job;
}

const WARM = [3.5, 200] as const;

/** A command whose output, as `read` sees it, must be `expected`. */
function asking(
  { dir }: Generated,
  args: string,
  read: (stdout: string) => unknown,
  expected: unknown,
): Job {
  const verify = (stdout: string): void => expect(`answer to ${args}`, read(stdout), expected);
  return { command: [...DAYBOOK, ...args.split(" ")], cwd: dir, verify };
}

const numbers = (stdout: string): number[] => stdout.match(/\d+/g)?.map(Number) ?? [];
const holds = (text: string) => (stdout: string) => stdout.includes(text) || stdout;
const countOf = (text: string) => (stdout: string) => stdout.split(text).length - 1;

export const QUESTIONS: readonly Question[] = [{
  name: "`done WORDS`",
  target: WARM,
  job(notebook) {
    const { file, title } = notebook.tasks.findLast(({ open, weekly, offset }) =>
      open && !weekly && offset <= 0
    )!;
    const restore = restorer(`${notebook.dir}/${file}`);
    const job = asking(notebook, `done ${title}`, holds(`Done: ${title}`), true);
    return { ...job, verify: (stdout) => (job.verify!(stdout), restore()) };
  },
}, {
  name: "`habits`",
  target: WARM,
  job: (notebook) =>
    asking(notebook, "habits", countRows, notebook.tasks.filter(({ habit }) => habit).length),
}, {
  name: "`tags`",
  target: WARM,
  job(notebook) {
    const tagged = notebook.tasks.filter(({ tagged }) => tagged);
    const counts = [tagged.length, tagged.filter(({ open }) => open).length];
    return asking(notebook, "tags", numbers, counts);
  },
}, {
  name: "`show id:ID`",
  target: WARM,
  job(notebook) {
    const { id, title } = notebook.tasks.findLast(({ id, open }) => id && !open)!;
    return asking(notebook, `show id:${id}`, holds(title), true);
  },
}, {
  name: "`links --to FILE`",
  target: WARM,
  job(notebook) {
    const [file] = notebook.linked;
    const count = notebook.linked.filter((other) => other === file).length;
    const lines = (stdout: string): number => stdout.trimEnd().split("\n").length;
    return asking(notebook, `links --to ${file}`, lines, count);
  },
}, {
  name: "`status`",
  target: WARM,
  job(notebook) {
    const late = notebook.tasks.filter(({ open, offset }) => open && offset < 0);
    return asking(notebook, "status", (stdout) => numbers(stdout)[0], late.length);
  },
}, {
  name: "`search WORD`",
  target: [5, 200],
  job: (notebook) =>
    asking(notebook, `search ${RARE_WORD}`, countOf(RARE_WORD), notebook.linked.length / 100),
}, {
  name: "`check`",
  target: [15],
  job: (notebook) => asking(notebook, "check --format json", JSON.parse, []),
}];
