/** Any edit of any item of a messy note is refused, or has its effect and leaves the rest alone. */
import { DIALECTS } from "../../lib/dialects/mod.ts";
import { syntax as logseq } from "../../lib/dialects/logseq/syntax.ts";
import { markdown } from "../../lib/dialects/markdown/syntax.ts";
import { RefusalError } from "../../lib/errors/errors.ts";
import type { Edit, EditContext, Editor } from "../../lib/model/dialect.ts";
import type { ParsedItem, ParsedNote } from "../../lib/model/parsed.ts";
import { readSettingsOf } from "../../lib/model/settings.ts";
import { applySplices } from "../../lib/text/splice.ts";
import { readClock } from "../../lib/time/now.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { Shares } from "../support/shares.ts";

// deno-fmt-ignore
const PIECES = [
  "", "", "Prose", "---", "# Plain", "Underlined\n===", "## TODO [#A] Org", "#", "### DONE Org ##",
  "`SCHEDULED: <2026-03-09 Mon +1w>`", "`CLOSED: [2026-03-09 Mon]`", "```org-properties\nID: x\n```",
  "## TODO: Agenda (1/2) #a :b:", "## HABIT: Daily\n- Scheduled: `2026-03-09 00:00 .+1d`\n- Place: `home`",
  "<details logbook>\n\n- [x] `2026-03-08 07:00`\n</details>", "- [ ] Box", "- [ ]", "- bullet",
  "  - [x] Sub ✅ 2026-03-01", "- Parent\n\t- [/] Tab #a ⏫ ^id", "> 1. [ ] 9:00 Quoted  [due:: 2026-03-11]",
  "- [ ] ⏳ 2026-03-11 Weekly 🔁 every week", "```\n- [ ] code\n```", "<!-- c -->", "%%\n# no\n%%",
  "- [ ] Ring (@2026-03-11 14:00) back #a", "- [ ] Linked (@[[2026-03-12]]) ⏫", "- [ ] #a 8:00 Tagged 📅 2026-03-11",
  "- [ ] Feed (@2026-03-10 09:00 🔁every day)", "- [ ] Alarm ⏰ 2026-03-11 08:15 🔁 every month 📅 2026-03-12 10:00",
  "- [ ] Card @{2026-03-12} @@{14:00} #a", "- [x] @[[2026-03-12]] Card 🔁 every week",
  "- [ ] Inline [reminder:: 2026-03-11 07:00]  [due:: 2026-03-12T10:00]",
];
// deno-fmt-ignore
const BLOCKS = [
  "", "Prose", "## TODO Heading", "- [ ] Box", "\t- [x] Sub ✅ 2026-03-01", "-", "- Plain #a", " - DONE [#A] Odd #b",
  "- TODO #a", "\t- ## WAIT [#B] Marks", "- id:: 1", "- ```\n  - TODO code\n  ```", "- > Quote", "\t\t\t- CANCELED Deep",
  "- LATER Weekly\n  SCHEDULED: <2026-03-09 Mon +1w>", "\t- DOING Daily\n\t  k:: v\n\t  DEADLINE: <2026-03-09 Mon 7:00 .+1d>",
  "- NOW Both\n  SCHEDULED: <2026-03-09 Mon ++1d> DEADLINE: <2026-03-12 Thu>\n  tags:: a, c",
  "- DONE Logged\n  :LOGBOOK:\n  * State \"DONE\" [2026-03-08 Sun]\n  :END:\n  Text",
  "- Boxed\n  #+BEGIN_NOTE\n  - TODO no\n  #+END_NOTE", "-\n  DEADLINE: <2026-03-12 Thu +1m>\n  Text",
];
// deno-fmt-ignore
const WORDS = [
  "word", " ", " ", "\n", "# ", "- [ ] ", "`", "```", "📅 2026-05-05", "[due:: 2026-05-05]", "⏫", "%%",
  "<!--", "`DEADLINE: <2026-05-05 Tue>`", "- Deadline: `2026-05-05`", "TODO", ":", "[#B]", "---", "🔁",
  "(@2026-05-05)", "⏰ 2026-05-05", "@{2026-05-05}", "@[[2026-05-05]]", "[reminder:: 2026-05-05]",
  "SCHEDULED: <2026-05-05 Tue>", "template:: x", "$$",
];

const joined = (parts: string[], end: string, maxLength: number) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength })
    .map((chosen) => chosen.map((part) => part + end).join(""));

const now = readClock("2026-03-10T09:30", "UTC", 0);
const plain = readSettingsOf({ vault: null });
const graph = {
  workflow: "now",
  tracksTime: true,
  clocksHaveSeconds: true,
  orgKeywords: [],
} as const;
const NOTEBOOKS = [
  { kind: "Markdown", syntax: markdown, pieces: PIECES, settings: plain },
  { kind: "a graph", syntax: logseq, pieces: BLOCKS, settings: { ...plain, graph } },
];
const date = { day: now.day + 5, time: 600, endTime: null };

type Operation = (editor: Editor, context: EditContext, item: ParsedItem, text: string) => Edit;

interface Trial {
  readonly run: Operation;
  /** The facts of its own item that it may change. */
  readonly changes?: string;
  /** What holds afterwards. `own` is the item's text, and `typed` the user's. */
  readonly effect: (
    after: ParsedItem,
    more: { before: ParsedItem; own: string; typed: string },
  ) => boolean;
}

const dayOf = (item: ParsedItem, kind: string) =>
  item.stamps.find((stamp) => stamp.kind === kind)?.day;
const daysOf = (item: ParsedItem) => item.stamps.reduce((sum, { day }) => sum + (day ?? 0), 0);

/** Text may be escaped to keep it harmless, but its letters and digits all arrive, in order. */
function holds(text: string, typed: string): boolean {
  const lettersOf = (some: string) => some.replace(/&#?\w+;|[^\p{L}\d]/gu, "");
  return lettersOf(text).includes(lettersOf(typed));
}

const TRIALS: Record<string, Trial> = {
  rename: {
    run: (editor, ...rest) => editor.rename(...rest),
    changes: "title",
    effect: ({ title }, { typed }) => holds(title, typed),
  },
  note: {
    run: (editor, ...rest) => editor.addNote(...rest),
    effect: (_, { own, typed }) => holds(own, typed),
  },
  set: {
    run: (editor, context, item, text) => editor.setProperty(context, item, "Key", text),
    changes: "title",
    effect: ({ properties }, { typed }) => holds(properties.Key ?? "", typed),
  },
  priority: {
    run: (editor, context, item) => editor.setPriority(context, item, "C"),
    changes: "priority",
    effect: ({ priority }) => priority === "C",
  },
  noPriority: {
    run: (editor, context, item) => editor.setPriority(context, item, null),
    changes: "priority",
    effect: ({ priority }) => priority === null,
  },
  tag: {
    run: (editor, context, item) => editor.addTags(context, item, ["new"]),
    effect: ({ tags }) => tags.includes("new"),
  },
  untag: {
    run: (editor, context, item) => editor.removeTags(context, item, ["a", "b"]),
    effect: (_, { own }) => !/ #a\b|:b:/.test(own.split("\n")[0]),
  },
  deadline: {
    run: (editor, context, item) => editor.plan(context, item, "deadline", date, undefined),
    changes: "dates",
    effect: (after) => dayOf(after, "deadline") === date.day,
  },
  schedule: {
    run: (editor, context, item) => editor.plan(context, item, "scheduled", date, undefined),
    changes: "dates",
    effect: ({ stamps }) =>
      stamps.some(({ kind, day, time }) =>
        kind === "scheduled" && day === date.day && time === date.time
      ),
  },
  noDeadline: {
    run: (editor, context, item) => editor.plan(context, item, "deadline", null, undefined),
    changes: "dates",
    effect: (after) => dayOf(after, "deadline") === undefined,
  },
  unschedule: {
    run: (editor, context, item) => editor.plan(context, item, "scheduled", null, undefined),
    changes: "dates",
    effect: (after) => dayOf(after, "scheduled") === undefined,
  },
  skip: {
    run: (editor, context, item) => editor.skip(context, item),
    changes: "dates",
    effect: (after, { before }) => daysOf(after) > daysOf(before),
  },
  cancel: {
    run: (editor, context, item) => editor.close(context, item, "cancelled", true),
    changes: "dates status",
    effect: (after, { before }) => after.status === "cancelled" || daysOf(after) > daysOf(before),
  },
  reopen: {
    run: (editor, context, item) => editor.reopen(context, item),
    changes: "status",
    effect: ({ status }, { before }) => status === (before.status === "none" ? "none" : "open"),
  },
  clock: {
    run: (editor, context, item) => editor.addClock(context, item, now, null),
    effect: ({ clocks }, { before }) => clocks.length === before.clocks.length + 1,
  },
};

function factsOf({ title, status, priority, stamps }: ParsedItem, without = ""): object {
  const facts = {
    title,
    status,
    priority,
    dates: stamps.map(({ kind, day, time }) => [kind, day, time]),
  };
  return Object.entries(facts).filter(([name]) => !without.includes(name));
}

const RUNS = runs(2000);

for (const { kind, syntax, pieces, settings } of NOTEBOOKS) {
  const parse = (text: string) =>
    syntax.read(text, { file: "a.md", settings, computedDate: () => null });
  const contextOf = (note: ParsedNote): EditContext => (
    { note, settings, now, zone: "UTC", calendar: { isWorkday: () => true } }
  );

  Deno.test(`in ${kind}, a pasted subtree arrives whole, under its new parent`, async () => {
    const outliner = await markdown.outliner();
    const input = fc.tuple(joined(pieces, "\n", 6), fc.nat(), joined(pieces, "\n", 6), fc.nat());
    const shares = new Shares();
    const property = fc.property(input, ([source, pick, target, place]) => {
      const [from, to] = [parse(source), parse(target)];
      const item = from.items[pick % from.items.length];
      const parent = to.items[place % (to.items.length + 1)] ?? null;
      const fits = item && !(parent?.level === 0 && item.level > 0) && !/^---/.test(target);
      shares.count("paste", Boolean(fits));
      if (!fits) return;
      const { splices } = outliner.paste(contextOf(to), parent, [{ note: from, item }]);
      const after = parse(applySplices(target, splices));
      const { start, text } = splices[0];
      const isNew = (one: ParsedItem) => one.start >= start && one.start < start + text.length;
      const facts = (items: readonly ParsedItem[]) => items.map((one) => factsOf(one));
      const subtree = from.items.filter((one) => one.start >= item.start && one.start < item.end);
      assertEquals(facts(after.items.filter(isNew)), facts(subtree), after.text);
      assertEquals(facts(after.items.filter((one) => !isNew(one))), facts(to.items), after.text);
      if (parent) {
        assertEquals(after.items.find(isNew)!.parent, to.items.indexOf(parent), after.text);
      }
    });
    await fc.assert(property, RUNS);
    shares.assertAtLeast(0.5);
  });

  Deno.test(`in ${kind}, an edit has its effect, and changes only what it is about`, async () => {
    const shares = new Shares();
    const input = fc.tuple(
      joined(pieces, "\n", 8),
      fc.nat(),
      fc.constantFrom(...Object.keys(TRIALS)),
      joined(WORDS, "", 6),
    );
    const property = fc.asyncProperty(input, async ([text, pick, name, typed]) => {
      const { run, changes, effect } = TRIALS[name];
      const note = parse(text);
      const item = note.items[pick % note.items.length];
      if (!item || typed.trim() === "") return;
      const context = contextOf(note);
      let edit: Edit;
      try {
        edit = run(await DIALECTS[item.dialect].editor(), context, item, typed.trim());
      } catch (error) {
        if (!(error instanceof RefusalError)) throw error;
        assertEquals([note.text, note.items], [text, parse(text).items]);
        return shares.count(name, false);
      }
      assert(edit.splices.every(({ start, end }) => item.start <= start && end <= item.end));
      const after = parse(applySplices(text, edit.splices));
      const facts = (one: ParsedItem, i: number) =>
        factsOf(one, note.items[i] === item ? changes : "");
      // A note is an item of its own in a graph, and has no date.
      const [added] = edit.addsItem
        ? after.items.filter(({ title }) => title.startsWith("2026-03-10 09:30"))
        : [];
      assertEquals(added?.stamps ?? [], []);
      const kept = after.items.filter((one) => one !== added);
      assertEquals(kept.map(facts), note.items.map(facts), after.text);
      const edited = kept[note.items.indexOf(item)];
      const own = after.text.slice(edited.start, edited.end);
      assert(effect(edited, { before: item, own, typed }), after.text);
      shares.count(name, after.text !== text);
    });
    await fc.assert(property, RUNS);
    shares.assertAtLeast(0.4, Object.keys(TRIALS));
  });
}
