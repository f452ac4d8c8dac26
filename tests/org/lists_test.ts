import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { edits, lines, refuses } from "./support.ts";

const UNCOUNTED = ["| [/] |", "# [/]", "#+begin_quote", "[/]", "#+end_quote"];
edits(
  "toggle fills the cookies of paragraphs",
  "toggle n.org:3",
  ["* Bake", "Have [/], see =[/]=", "- [ ] Rye", "- [ ] Salt", "So far [%]", ...UNCOUNTED],
  ["* Bake", "Have [1/2], see =[/]=", "- [X] Rye", "- [ ] Salt", "So far [50%]", ...UNCOUNTED],
);
edits(
  "toggle works before the first heading, and beneath it in one go",
  "toggle n.org:3 n.org:4 n.org:4 n.org:6",
  ["All [/]", "- [ ] Dough [/]", "  - [ ] Rye", "  - [ ] Salt", "* Oven [/]", "- [ ] Heat"],
  ["All [1/1]", "- [X] Dough [2/2]", "  - [X] Rye", "  - [X] Salt", "* Oven [1/1]", "- [X] Heat"],
);
refuses("a line before the first heading needs a box", "toggle n.org:1", ["Text"], "no checkbox");

const weekly = (day: string, box: string, count: number) => [
  "#+STARTUP: nologrepeat",
  "* TODO Clean [1/1]",
  `SCHEDULED: <2026-03-${day} Mon +1w>`,
  ...[":PROPERTIES:", ":RESET_CHECK_BOXES: t", ":END:", `- [${box}] Sweep`],
  ...[`** DONE Bath [${count}/1]`, `- [${box}] Tub [${count}/1]`, `  - [${box}] Plug`],
  ...["* Other", "- [X] Kept"],
];
edits(
  "a repeat clears a subtree's boxes",
  "done clean",
  weekly("09", "X", 1),
  weekly("16", " ", 0),
);

function captures(name: string, capture: object, before: string[], after: string[]) {
  Deno.test(name, async () => {
    const captures = { x: { file: "n.org", template: "- %?\n  more", ...capture } };
    using box = sandbox({
      "n.org": lines(...before),
      "daybook.config.json": JSON.stringify({ captures }),
    });
    await box.ok("capture x new");
    assertEquals(box.read("n.org"), lines(...after));
  });
}

const LOGBOOK = [":LOGBOOK:", "- Note taken on [2026-03-02 Mon 10:00]", ":END:"];
captures(
  "a captured item ends the first list, whose numbers are put in order",
  { heading: "H" },
  ["* H", ...LOGBOOK, " 3) a", " 7) b", "    - sub", "", "Text", "- other"],
  ["* H", ...LOGBOOK, " 1) a", " 2) b", "    - sub", " 3) new", "    more", "", "Text", "- other"],
);
captures(
  "with prepend it starts the list",
  { heading: "H", prepend: true },
  ["* H", "1. a", "2. [@9] b", "3. c", "   text"],
  ["* H", "1. new", "   more", "2. a", "9. [@9] b", "10. c", "    text"],
);
captures(
  "without a heading it joins the file's first list",
  { template: "1. [ ] %?" },
  ["* A", "* B [0/1]", "+ [ ] a", "* C"],
  ["* A", "* B [0/2]", "+ [ ] a", "+ [ ] new", "* C"],
);
captures(
  "with prepend and no list it starts the text",
  { heading: "H", prepend: true },
  ["* H", ...LOGBOOK, "Text"],
  ["* H", ...LOGBOOK, "- new", "  more", "Text"],
);
const marked = (key: string) => [`* ${key}`, ":PROPERTIES:", `:${key}: t`, ":END:"];
captures(
  "a tree of weeks grows under WEEK_TREE",
  { datetree: "week", template: "* %?" },
  [...marked("WEEK_TREE"), ...marked("DATE_TREE")],
  [
    ...marked("WEEK_TREE"),
    ...["** 2026", "*** 2026-W11", "**** 2026-03-10 Tuesday", "***** new"],
    ...marked("DATE_TREE"),
  ],
);
