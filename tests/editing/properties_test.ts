import { RefusalError } from "../../lib/errors/errors.ts";
import type { DialectName, EditResult, Item, Notebook, Refs, WriteResult } from "../../mod.ts";
import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";
import { Shares } from "../support/shares.ts";
import { hostileText, notes, WRITERS } from "./generated_notes.ts";

const RUNS = runs(40);

interface Trial {
  run(notebook: Notebook, item: Refs, text: string): Promise<EditResult>;
  /** The fields that change. All others must stay. */
  intended(before: Item, after: Item): Partial<Item>;
  /** A dialect may say that it cannot hold this. */
  mayRefuse?: (item: Item) => boolean;
  /** The typed text must be in the file afterwards. */
  writesText?: true;
}

const always = () => true;
const TRIALS: Record<string, Trial> = {
  done: {
    run: (notebook, item) => notebook.done(item),
    intended: (before, after) =>
      after.status === "open" && before.repeat
        ? { scheduled: "2026-03-09", dates: after.dates, progress: after.progress }
        : { status: "done", closed: after.closed },
    mayRefuse: ({ status }) => status !== "open",
  },
  reopen: {
    run: (notebook, item) => notebook.reopen(item),
    intended: () => ({ status: "open", closed: null }),
    mayRefuse: ({ status }) => status === "open",
  },
  deadline: {
    run: (notebook, item) => notebook.deadline(item, "fri"),
    intended: (_, after) => ({ deadline: "2026-03-13", dates: after.dates }),
  },
  unschedule: {
    run: (notebook, item) => notebook.schedule(item, null),
    intended: (_, after) => ({ scheduled: null, dates: [], repeat: after.repeat }),
  },
  priority: {
    run: (notebook, item) => notebook.priority(item, "A"),
    intended: () => ({ priority: "A" }),
    mayRefuse: ({ dialect }) => dialect === "md-agenda",
  },
  tag: {
    run: (notebook, item) => notebook.tag(item, "new"),
    intended: ({ tags }) => ({ tags: [...tags, "new"] }),
    mayRefuse: ({ dialect }) => dialect === "markdown-org",
  },
  rename: {
    run: (notebook, item, text) => notebook.rename(item, text),
    // In Markdown, a #tag in a title is a tag.
    intended: (_, { title, tags }) => ({ title, tags }),
    mayRefuse: always,
    writesText: true,
  },
  note: {
    run: (notebook, item, text) => notebook.note(item, text),
    intended: () => ({}),
    mayRefuse: always,
    writesText: true,
  },
  set: {
    run: (notebook, item, text) => notebook.set(item, "Where", text),
    // A checklist keeps properties as inline fields, which are part of its text.
    intended: ({ dialect }, { title, tags }) => dialect === "checklist" ? { title, tags } : {},
    mayRefuse: always,
    writesText: true,
  },
};

interface Move {
  run(notebook: Notebook, some: Item[], other: Item): Promise<EditResult>;
  /** `now` is every item afterwards, in the order of the lines. */
  effect(after: Item, more: { before: Item; other: Item; now: Item[]; deeper: number }): boolean;
}

/** A checklist line has no level, and its depth is that of its indent. */
const depthOf = ({ level, line }: Item, text: string) =>
  level || text.split("\n")[line - 1].replaceAll("\t", "  ").indexOf("-") / 2;
const shift = (method: "promote" | "demote", only: boolean): Move => ({
  run: (notebook, some) => notebook[method](some, { only }),
  effect: (_, { deeper }) => deeper === (method === "demote" ? 1 : -1),
});
const MOVES: Record<string, Move> = {
  promote: shift("promote", false),
  demote: shift("demote", false),
  promoteOnly: shift("promote", true),
  demoteOnly: shift("demote", true),
  up: {
    run: (notebook, some) => notebook.move(some, "up"),
    effect: (after, { before }) => after.line < before.line,
  },
  down: {
    run: (notebook, some) => notebook.move(some, "down"),
    effect: (after, { before }) => after.line > before.line,
  },
  sort: {
    run: (notebook, some) => notebook.sort(some, "-title"),
    effect: ({ title }, { now }) =>
      now.filter(({ path }) => path.at(-1) === title)
        .every((child, i, children) => i === 0 || child.title < children[i - 1].title),
  },
  refile: {
    run: (notebook, some, other) => notebook.refile(some, other),
    effect: ({ path }, { other }) => path.at(-1) === other.title,
  },
  refileToFile: {
    run: (notebook, some, other) => notebook.refile(some, other.file),
    effect: ({ title, path }, { now }) =>
      path.length === 0 && now.findLast((item) => item.path.length === 0)?.title === title,
  },
};

const meaning = (item: Item) => ({
  ...item,
  ref: "",
  hash: "",
  line: 0,
  keyword: "",
  properties: {},
});
const withoutCookies = (text: string) => text.replace(/(?<=Job \d )[[(]\d+\/\d+[\])]/g, "");

/** Runs an edit on a fresh note. A refusal must leave the note alone, and undo must restore it. */
async function attempt(
  box: ReturnType<typeof sandbox>,
  [file, text, crlf]: [string, string, boolean],
  edit: (notebook: Notebook, items: Item[]) => Promise<void>,
): Promise<void> {
  const raw = crlf ? `\ufeff${text.replaceAll("\n", "\r\n")}` : text;
  box.write({ [file]: raw });
  let hasWritten = false;
  const onWrite = ({ changes }: WriteResult) => hasWritten = changes.length > 0;
  const notebook = await box.open({ cache: false, onWrite });
  await edit(notebook, await notebook.items("is:open or is:done"));
  if (hasWritten) await notebook.undo();
  assertEquals(box.read(file), raw);
}

async function unlessRefused(
  edit: Promise<EditResult>,
  allowed: boolean,
): Promise<EditResult | null> {
  try {
    return await edit;
  } catch (error) {
    if (allowed && error instanceof RefusalError) return null;
    throw error;
  }
}

for (const dialect of Object.keys(WRITERS) as DialectName[]) {
  const files = dialect === "logseq" ? { "logseq/config.edn": "{}" } : {};

  Deno.test(`${dialect}: an edit changes its item as intended, and no other byte`, async () => {
    using box = sandbox(files);
    const shares = new Shares();
    const names = fc.constantFrom(...Object.keys(TRIALS));
    const inputs = [notes(dialect), fc.nat(), names, hostileText, fc.boolean()] as const;
    await fc.assert(
      fc.asyncProperty(
        ...inputs,
        ({ file, preamble, blocks }, pick, name, text, crlf) =>
          attempt(box, [file, preamble + blocks.join(""), crlf], async (notebook, items) => {
            assertEquals(items.length, blocks.length);
            const at = pick % blocks.length;
            const before = items.find(({ title }) => title === `Job ${at}`)!;
            const isBeneath = (i: number) =>
              items.some(({ title, path }) => title === `Job ${i}` && path.includes(before.title));
            const trial = TRIALS[name];
            const result = await unlessRefused(
              trial.run(notebook, before, text),
              trial.mayRefuse?.(before) ?? false,
            );
            shares.count(name, Boolean(result?.changes.length));
            if (!result) return;
            const [after] = result.items;
            assertEquals(meaning(after), meaning({ ...before, ...trial.intended(before, after) }));

            const written = result.changes[0]?.after ?? preamble + blocks.join("");
            const head = preamble + blocks.slice(0, at).join("");
            // A checklist's note goes beneath its subtasks.
            const tail = blocks.slice(at + 1).filter((_, i) =>
              name !== "note" || !isBeneath(at + 1 + i)
            );
            assert(written.endsWith(tail.join("")), written);
            assert(withoutCookies(written).startsWith(withoutCookies(head)), written);
            if (trial.writesText) assertStringIncludes(written, "marker");
            const added = (name === "done" && result.edits[0].next && dialect === "checklist") ||
                (name === "note" && dialect === "logseq")
              ? 1
              : 0;
            assertEquals((await notebook.items("", { all: true })).length, blocks.length + added);
          }),
      ),
      RUNS,
    );
    shares.assertAtLeast(0.4);
  });

  Deno.test(`${dialect}: one edit of many items equals many edits of one`, async () => {
    using box = sandbox(files);
    const shares = new Shares();
    const names = fc.constantFrom("done", "deadline", "note", "tag");
    await fc.assert(
      fc.asyncProperty(notes(dialect), names, async ({ file, preamble, blocks }, name) => {
        box.write({ [file]: preamble + blocks.join("") });
        const notebook = await box.open({ cache: false });
        const items = (await notebook.items()).sort((a, b) => b.line - a.line);
        const edit = (refs: Refs) => unlessRefused(TRIALS[name].run(notebook, refs, "text"), true);
        const result = await edit(items);
        shares.count(name, Boolean(result?.changes.length));
        if (!result) return assertEquals(box.read(file), preamble + blocks.join(""));
        const together = box.read(file);
        box.write({ [file]: preamble + blocks.join("") });
        for (const { ref } of items) await edit(ref);
        assertEquals(together, box.read(file));
      }),
      { ...RUNS, numRuns: RUNS.numRuns / 2 },
    );
    shares.assertAtLeast(0.2);
  });

  Deno.test(`${dialect}: any title adds one plain task`, async () => {
    using box = sandbox(files);
    const shares = new Shares();
    await fc.assert(
      fc.asyncProperty(
        notes(dialect),
        fc.option(fc.nat()),
        hostileText,
        ({ file, preamble, blocks }, pick, title) =>
          attempt(box, [file, preamble + blocks.join(""), false], async (notebook, items) => {
            const place = pick === null ? { to: file } : { under: items[pick % items.length] };
            const result = await unlessRefused(notebook.add(title, place), true);
            shares.count("add", Boolean(result?.changes.length));
            if (!result) return;
            const [added] = result.items;
            assertStringIncludes(added.title, "marker");
            assertEquals([added.dialect, added.status, added.dates, added.repeat], [
              dialect,
              "open",
              [],
              null,
            ]);
            const others = (await notebook.items("", { all: true })).filter(({ line }) =>
              line !== added.line
            );
            const byTitle = (all: Item[]) =>
              new Map(all.map((item) => [item.title, meaning({ ...item, progress: null })]));
            assertEquals(byTitle(others), byTitle(items));
          }),
      ),
      { ...RUNS, numRuns: RUNS.numRuns / 2 },
    );
    shares.assertAtLeast(0.4);
  });

  Deno.test(`${dialect}: a change of shape has its effect, and loses no line`, async () => {
    using box = sandbox(files);
    const shares = new Shares();
    const linesOf = (text: string) =>
      withoutCookies(text).split("\n").map((line) => line.replace(/^[*#\t ]+/, "")).filter(Boolean)
        .sort();
    const picks = fc.array(fc.nat(), { minLength: 2, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(
        notes(dialect),
        picks,
        fc.constantFrom(...Object.keys(MOVES)),
        ({ file, preamble, blocks }, picks, move) =>
          attempt(box, [file, preamble + blocks.join(""), false], async (notebook, items) => {
            const [other, ...some] = picks.map((pick) => items[pick % items.length]);
            const result = await unlessRefused(MOVES[move].run(notebook, some, other), true);
            assertEquals(linesOf(box.read(file)), linesOf(preamble + blocks.join("")));
            for (const { before, after } of result?.edits ?? []) {
              assertEquals(after?.title, before?.title);
            }
            shares.count(move, Boolean(result?.changes.length));
            // Items that move together can shift each other, so one alone shows the effect.
            if (result?.edits.length === 1) {
              const [{ before, after }] = result.edits;
              const now = await notebook.items("", { all: true, sort: "line" });
              const text = box.read(file);
              const deeper = depthOf(after!, text) - depthOf(before!, preamble + blocks.join(""));
              assert(MOVES[move].effect(after!, { before: before!, other, now, deeper }), text);
            }
          }),
      ),
      RUNS,
    );
    shares.assertAtLeast(0.15);
  });
}
