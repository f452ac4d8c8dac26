/** Generators of notes in each dialect, and of texts that try to be more than text. */
import type { DialectName } from "../../mod.ts";
import { fc } from "../support/fast_check.ts";

interface Shape {
  depth: number;
  closed: boolean;
  dated: boolean;
  repeats: boolean;
  tagged: boolean;
  counted: boolean;
  body: string;
}

export interface GeneratedNote {
  readonly file: string;
  /** The text before the first task, then each task's own lines. Task i is called `Job i`. */
  readonly preamble: string;
  readonly blocks: readonly string[];
}

export const WRITERS: Record<DialectName, (shape: Shape, title: string) => string> = {
  "org": ({ depth, closed, dated, repeats, tagged, counted, body }, title) =>
    `${"*".repeat(depth + 1)} ${closed ? "DONE" : "TODO"} ${title}${counted ? " [0/9]" : ""}${
      tagged ? "   :old:" : ""
    }\n` +
    (dated ? `  SCHEDULED: <2026-03-02 Mon${repeats ? " +1w" : ""}>\n` : "") + body,
  "markdown-org": ({ depth, closed, dated, repeats, body }, title) =>
    `${"#".repeat(depth + 1)} ${closed ? "DONE" : "TODO"} ${title}\n` +
    (dated ? `\`SCHEDULED: <2026-03-02 Mon${repeats ? " +1w" : ""}>\`\n` : "") + body,
  "md-agenda": ({ depth, closed, dated, repeats, tagged, counted, body }, title) =>
    `${"#".repeat(depth + 1)} ${closed ? "DONE" : "TODO"}: ${title}${counted ? " (1/2)" : ""}${
      tagged ? " #old" : ""
    }\n` +
    (dated ? `- Scheduled: \`2026-03-02 00:00${repeats ? " +1w" : ""}\`\n` : "") + body,
  "checklist": ({ depth, closed, dated, repeats, tagged, body }, title) =>
    `${"  ".repeat(depth)}- [${closed ? "x" : " "}] ${title}${tagged ? " #old" : ""}` +
    `${dated ? `${repeats ? " 🔁 every week" : ""} ⏳ 2026-03-02` : ""}\n` +
    body.replace(/^(?=.)/gm, "  ".repeat(depth + 1)),
  "logseq": ({ depth, closed, dated, repeats, tagged, counted, body }, title) =>
    [
      `- ${closed ? "DONE" : "TODO"} ${title}${tagged ? " #old" : ""}\n`,
      dated ? `  SCHEDULED: <2026-03-02 Mon${repeats ? " +1w" : ""}>\n` : "",
      counted ? "  collapsed:: true\n" : "",
      body.replace("- ", "* ").replace(/^(?=.)/gm, "  "),
    ].join("").replace(/^(?=.)/gm, "\t".repeat(depth)),
};

const shape: fc.Arbitrary<Shape> = fc.record({
  depth: fc.nat(2),
  closed: fc.boolean(),
  dated: fc.boolean(),
  repeats: fc.boolean(),
  tagged: fc.boolean(),
  counted: fc.boolean(),
  body: fc.constantFrom(
    "",
    "",
    "\n",
    "\nCafé, with spaces after.  \n\n",
    "\n- a bullet\twith a tab\n",
  ),
});

export function notes(dialect: DialectName): fc.Arbitrary<GeneratedNote> {
  return fc.record({
    file: fc.constant(dialect === "org" ? "note.org" : "note.md"),
    preamble: fc.constantFrom("", "Some words first.\n\n"),
    blocks: fc.array(shape, { minLength: 1, maxLength: 6 }).map((shapes) => {
      let depth = -1;
      return shapes.map((shape, i) =>
        WRITERS[dialect]({ ...shape, depth: depth = Math.min(shape.depth, depth + 1) }, `Job ${i}`)
      );
    }),
  });
}

const FRAGMENTS = [
  ...["\n", "\n\n", "\r\n", "\r", "\u2028", " ", "\t", "\\", "`", "word", "é", "🙂"],
  ...["* TODO x", "** ", "# TODO: x", "## ", "- [ ] x", "> - [ ] x", "1. [x] ", "===", "---"],
  ...[
    "<2026-05-01 Fri>",
    "SCHEDULED: <2026-05-01 Fri>",
    "`DEADLINE: <2026-05-01 Fri>`",
    "📅 2026-05-01",
  ],
  ...[
    "[due:: 2026-05-01]",
    "- Deadline: `2026-05-01 00:00`",
    "CLOCK: [2026-03-01 Sun 10:00]",
    "🔁 every day",
  ],
  ...[
    ":END:",
    ":PROPERTIES:",
    "</details>",
    "```",
    "<!--",
    "%%",
    "#+begin_src",
    "#+TODO: A | B",
    "- NOW x",
    "template:: x",
    ":LOGBOOK:",
    "%%(diary-float t 4 2)",
  ],
];

/** Text with a marker word in it that must survive. */
export const hostileText: fc.Arbitrary<string> = fc
  .tuple(
    fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 4 }),
    fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 4 }),
  )
  .map(([before, after]) => `${before.join("")} marker ${after.join("")}`);
