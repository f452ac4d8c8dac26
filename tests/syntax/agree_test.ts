/**
 * Every command must see the same things in a note. Each sample holds a task, a link, a table and a
 * source block inside generated comments, blocks and drawers, and knows which of them are seen.
 */
import type { Notebook } from "../../mod.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { hasProgram } from "../support/programs.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

/** An Org heading is seen wherever it stands, so a date stands for what Org can hide of a task. */
type Thing = "task" | "date" | "link" | "table" | "block";

interface Sample {
  /** `@@` stands for the sample's number in its note. */
  readonly text: string;
  readonly seen: readonly Thing[];
}

const prefixed = (text: string, prefix: string) => text.replace(/^.*\n/gm, `${prefix}$&`);

const TABLE = "| cell@@ | b |\n|---|---|\n| 1 | 2 |\n";

// Org

/** The opening line, the closing line, and what is seen between them. */
const ORG_ENCLOSURES: readonly [string, string, "all" | "text" | "nothing"][] = [
  ["#+begin_quote", "#+end_quote", "all"],
  ["#+BEGIN_CENTER", "#+end_center", "all"],
  ["#+begin_aside", "#+end_aside", "all"],
  ["#+BEGIN: summary", "#+END:", "all"],
  [":NOTES:", ":END:", "all"],
  ["#+begin_verse", "#+end_verse", "text"],
  ["#+begin_example", "#+END_EXAMPLE", "nothing"],
  ["#+begin_comment", "#+end_comment", "nothing"],
  ["#+begin_export latex", "#+end_export", "nothing"],
  ["\\begin{proof}", "\\end{proof}", "nothing"],
];

const ORG_THINGS: readonly Thing[] = ["date", "link", "table", "block"];
const ORG_CONTENT = "On <2026-03-12 Thu> see [[https://example.org/link@@][this]].\n\n" +
  `${TABLE}\n#+begin_src plain\ncode@@\n#+end_src\n`;

const orgSample = fc.record({
  /** Outermost first. A `late` one closes after all the others, and a `wordy` end has text on it. */
  around: fc.uniqueArray(
    fc.record({
      enclosure: fc.constantFrom(...ORG_ENCLOSURES),
      end: fc.constantFrom("closed", "closed", "closed", "late", "wordy", "missing"),
    }),
    { maxLength: 3, selector: ({ enclosure }) => enclosure },
  ),
  prefix: fc.constantFrom("", "", "", "", "  ", "  ", "# ", ": "),
  hasTask: fc.constantFrom(false, false, false, true),
}).map(({ around, prefix, hasTask }): Sample => {
  const closers = (...ends: string[]) =>
    around.filter(({ end }) => ends.includes(end)).reverse()
      .map(({ enclosure, end }) => `${enclosure[1]}${end === "wordy" ? " done" : ""}\n`).join("");
  // Nothing reaches past a heading, or past the end of what is around it.
  const firstClosed = around.findIndex(({ end }) => end === "closed");
  const shows = around
    .filter(({ end }, at) =>
      end === "closed" || (end === "late" && !(firstClosed >= 0 && firstClosed < at))
    )
    .map(({ enclosure }) => enclosure[2]).find((shown) => !hasTask && shown !== "all") ?? "all";
  // In verse, `#` and `:` are text, but the agenda passes over their lines all the same.
  const seen = { all: ORG_THINGS, text: ["date", "link"] as const, nothing: [] }[shows]
    .filter((thing) => prefix.trim() === "" || (shows === "text" && thing === "link"));
  const task: Thing[] = hasTask ? ["task"] : [];
  return {
    text: `* Sample @@\n${around.map(({ enclosure }) => `${enclosure[0]}\n`).join("")}` +
      (hasTask ? "** TODO task@@\n" : "") + `\n${prefixed(ORG_CONTENT, prefix)}\n` +
      closers("closed", "wordy") + closers("late"),
    seen: [...task, ...seen],
  };
});

// Markdown

interface Wrapper {
  /** Two with one mark would end each other, so they are never nested. */
  readonly mark: string;
  readonly hides: boolean;
  wrap(text: string): string;
}

const between = (mark: string, hides: boolean, opener: string, closer: string): Wrapper => (
  { mark, hides, wrap: (text) => `${opener}\n${text}${closer}\n` }
);

const MARKDOWN_WRAPPERS: readonly Wrapper[] = [
  between("<!--", true, "<!--", "-->"),
  between("<!--", false, "<!-- one -->\n", "\n<!-- two -->"),
  between("%%", true, "%%", "%%"),
  between("%%", true, "%% for now", "\nnot yet %%"),
  between("%%", true, "Text %%", "%%"),
  between("%%", false, "Use 50%% of it.\n", "\nAdd 20%% more."),
  between("%%", false, "Write `%%` first.\n", "\nA %%short%% one."),
  // So that a stray `$$` hides no task, a formula ends at a checkbox or a blank line.
  between("$$", false, "$$", "$$"),
  {
    mark: "$$",
    hides: true,
    wrap: (text) => `$$\n${text.replace(/^(?:.*\[ \].*|[ >]*)\n/gm, "")}$$\n`,
  },
  between("~~~", true, "~~~", "~~~"),
  between("````", true, "````", "````"),
  between("<pre>", true, "<pre>", "</pre>"),
  between("<details>", false, "<details>\n", "\n</details>"),
  { mark: ">", hides: false, wrap: (text) => prefixed(text, "> ") },
  { mark: "-", hides: false, wrap: (text) => `- Item\n\n${prefixed(text, "  ")}` },
  { mark: "    ", hides: true, wrap: (text) => `Code:\n\n${prefixed(text, "    ")}` },
];

const MARKDOWN_THINGS: readonly Thing[] = ["task", "link", "table", "block"];
const MARKDOWN_CONTENT = "- [ ] task@@\n\nSee [this](https://example.org/link@@).\n\n" +
  `${TABLE}\n\`\`\`plain\ncode@@\n\`\`\`\n`;

function markdownSample(wrappers: readonly Wrapper[]): Sample {
  const text = wrappers.reduceRight((inner, { wrap }) => wrap(inner), MARKDOWN_CONTENT);
  const isHidden = wrappers.some(({ hides }) => hides);
  return {
    text: `# Sample @@\n\n${text}\n`,
    seen: isHidden ? [] : MARKDOWN_THINGS,
  };
}

const markdownNote = fc.tuple(
  fc.array(
    fc.uniqueArray(fc.constantFrom(...MARKDOWN_WRAPPERS), {
      maxLength: 3,
      selector: ({ mark }) => mark,
    })
      .map(markdownSample),
    { minLength: 30, maxLength: 30 },
  ),
  // What is never closed hides nothing. It comes last, where no other sample can close it.
  fc.constantFrom("<!--", "%%", "$$", "~~~", "````")
    .map((opener) => markdownSample([between(opener, false, `${opener}\n`, "")])),
).map(([samples, unclosed]) => [...samples, unclosed]);

// The readers

/** Gives the words, such as `link7`, of what a command sees in a note. */
type Reader = (notebook: Notebook, file: string, text: string) => Promise<string[]>;

const READERS: Record<string, [readonly Thing[], Reader]> = {
  "list": [["task", "date"], async (notebook) => {
    const items = await notebook.items("", { all: true });
    return items.flatMap(({ title, status, dates }) => [
      ...status === "open" ? [title] : [],
      ...dates.map(() => title.replace(/^\D+/, "date")),
    ]);
  }],
  "links": [["link"], async (notebook) => {
    return (await notebook.links()).map(({ target }) => target.replace(/^.*\//, ""));
  }],
  "table": [["table"], async (notebook, file, text) => {
    const lines = text.split("\n");
    const { parts } = await notebook.tableAlign(file, { dryRun: true });
    return parts.map(({ ref }) =>
      lines[Number(ref.split(":")[1]) - 1].replace(/.*cell(\d+).*/, "table$1")
    );
  }],
  "block list": [["block"], async (notebook, file) => {
    const blocks = await notebook.blockList(file);
    return blocks.filter(({ language }) => language !== null).map(({ code }) =>
      code.replace(/^code/, "block")
    );
  }],
  // What is shown as code is still in the document, so only what has become markup is seen.
  "export": [["task", "link", "table", "block"], async (notebook, file) => {
    const html = (await notebook.export(file, { to: "html", output: "-" })).text!;
    const markup = {
      task: /(?:type="checkbox"[^<>]*>|TODO<\/span>)\s*task(\d+)/g,
      link: /href="https:\/\/example\.org\/link(\d+)"/g,
      table: /<t[hd][^<>]*>cell(\d+)</g,
      block: /<code[^<>]*>code(\d+)\s*<\/code>/g,
    };
    // The table of contents repeats a heading.
    const body = html.replace(/<nav[^]*?<\/nav>/, "");
    return Object.entries(markup).flatMap(([thing, pattern]) =>
      [...body.matchAll(pattern)].map(([, number]) => thing + number)
    );
  }],
};

const NOTES = {
  "a.org": await fc.sample(fc.array(orgSample, { minLength: 60, maxLength: 60 }), runs(4)),
  "a.md": await fc.sample(markdownNote, runs(6)),
};

for (const [file, notes] of Object.entries(NOTES)) {
  Deno.test(`the samples of ${file} often show and often hide each thing`, () => {
    const samples = notes.flat();
    for (const thing of file === "a.org" ? ORG_THINGS : MARKDOWN_THINGS) {
      const share = samples.filter(({ seen }) => seen.includes(thing)).length / samples.length;
      assert(share > 0.25 && share < 0.75, `a ${thing} is seen in ${share} of them`);
    }
  });

  for (const [command, [things, read]] of Object.entries(READERS)) {
    Deno.test({
      name: `${command} sees in ${file} what the model sees`,
      ignore: command === "export" && !hasProgram("pandoc"),
      async fn() {
        for (const samples of notes) {
          const texts = samples.map(({ text }, number) => text.replaceAll("@@", `${number}`));
          using box = sandbox({ [file]: texts.join("") });
          const words = await read(await box.open({ onWarning() {} }), file, texts.join(""));
          const expected = samples.map(({ seen }, number) =>
            things.filter((thing) => seen.includes(thing)).map((thing) => thing + number)
          );
          expected.forEach((own, number) => {
            const found = words.filter((word) => /\d+$/.exec(word)?.[0] === `${number}`);
            assertEquals(found, own, `seed ${runs(1).seed}:\n${texts[number]}`);
          });
          assertEquals(words.length, expected.flat().length, `more than the samples: ${words}`);
        }
      },
    });
  }
}
