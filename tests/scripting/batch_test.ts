/** A long transaction plans many edits on one reading of a note. Nothing may come out differently. */
import { DaybookError, type EditResult, type Notebook, type Ref, RefusalError } from "../../mod.ts";
import { notes } from "../editing/generated_notes.ts";
import { assert, assertEquals, assertRejects } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

const EDITS: ((notebook: Notebook, ref: Ref) => Promise<EditResult>)[] = [
  (notebook, ref) => notebook.done(ref),
  (notebook, ref) => notebook.reopen(ref),
  (notebook, ref) => notebook.cancel(ref),
  (notebook, ref) => notebook.schedule(ref, "friday"),
  (notebook, ref) => notebook.deadline(ref, "tomorrow"),
  (notebook, ref) => notebook.tag(ref, "new"),
  (notebook, ref) => notebook.note(ref, "A remark"),
  (notebook, ref) => notebook.set(ref, "Owner", "Bo"),
  (notebook, ref) => notebook.unset(ref, "Owner"),
  (notebook, ref) => notebook.skip(ref),
  (notebook, ref) => notebook.toggle(ref),
  (notebook, ref) => notebook.state(ref, "next"),
  (notebook, ref) => notebook.priority(ref, "A"),
  (notebook, ref) => notebook.rename(ref, "Twin"),
  (notebook, ref) => notebook.progress(ref, 1),
  (notebook, ref) => notebook.schedule(ref, "none"),
  (notebook, ref) => notebook.delete(ref),
];

async function lengthen(notebook: Notebook) {
  for (let i = 0; i < 5; i++) await notebook.write("other.md", `${i}`);
}

const isOfBatch = (result: object) => !!Object.getOwnPropertyDescriptor(result, "edits")?.get;

/** Timed lines in a day's entry, whose dates come from the note's path. */
const planner = notes("checklist").map(({ preamble, blocks }) => ({
  file: "journal/2026/2026-03-10.md",
  preamble,
  blocks: blocks.map((block) => block.replace("] ", "] 9:00 ")),
}));

for (const dialect of ["org", "markdown-org", "md-agenda", "checklist", "planner"] as const) {
  Deno.test(`edits in a long transaction give what they give in a short one, in ${dialect}`, async () => {
    const plugins = { ".obsidian/community-plugins.json": '["obsidian-day-planner"]' };
    using box = sandbox(dialect === "planner" ? plugins : {});
    const notebook = await box.open({ cache: false, onWarning() {} });
    const step = fc.record({ pick: fc.nat(), byLine: fc.boolean(), turns: fc.nat(3) });
    let inBatch = 0;
    await fc.assert(
      fc.asyncProperty(
        dialect === "planner" ? planner : notes(dialect),
        fc.nat(),
        fc.array(step, { minLength: 4, maxLength: 8 }),
        fc.constantFrom("\n", "\r\n"),
        fc.constantFrom("[0/9]", "[/]", ""),
        async ({ file, preamble, blocks }, first, steps, end, cookie) => {
          const text = (preamble + blocks.join("")).replaceAll("[0/9]", cookie);
          box.write({ [file]: (first % 3 ? text : text.trimEnd()).replaceAll("\n", end) });
          const outcome = async (isLong: boolean) => {
            const { value, changes } = await notebook.transaction(async (notebook) => {
              if (isLong) await lengthen(notebook);
              const { items } = await notebook.read(file);
              const results: (object | string)[] = [];
              let edit = first;
              for (const { pick, byLine, turns } of steps) {
                if (turns === 0) edit++;
                const item = items[pick % items.length];
                const made = EDITS[edit % EDITS.length](notebook, byLine ? item.ref : item);
                results.push(
                  await made.catch((error) => {
                    assert(error instanceof DaybookError, error);
                    return `${error.place.line} ${error.message}`;
                  }),
                );
              }
              return results;
            }, { dryRun: true });
            inBatch += value.filter((result) => isOfBatch(Object(result))).length;
            return JSON.stringify([value, changes.find(({ path }) => path === file)], null, 1);
          };
          assertEquals(await outcome(true), await outcome(false));
        },
      ),
      runs(60),
    );
    assert(inBatch >= 10, `Only ${inBatch} edits were made in a batch`);
  });
}

Deno.test("a batch that would change how its note is read stops the whole transaction", async () => {
  const text = "# DONE Move\n`CLOSED: [2026-03-02 Mon]`\n\t- [ ] Label the boxes\n";
  using box = sandbox({ "a.md": text });
  const running = (await box.open()).transaction(async (notebook) => {
    await lengthen(notebook);
    assert(isOfBatch(await notebook.reopen("a.md:1")));
  });
  await assertRejects(() => running, RefusalError, "how the rest of the note is read");
  assertEquals([box.read("a.md"), box.exists("other.md")], [text, false]);
});
