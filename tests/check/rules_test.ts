import { assertEquals } from "../support/deps.ts";
import { fixed, lines, problemsOf } from "./support.ts";

type Case = readonly [text: string, problems: readonly string[], mended?: string];

const DAY = "<2026-03-12 Thu>";
const clock = (from: string, to: string, sum: string) =>
  `CLOCK: [2026-03-09 Mon ${from}]--[2026-03-09 Mon ${to}] => ${sum}`;
const drawer = (...properties: string[]) => lines(":PROPERTIES:", ...properties, ":END:");

const ORG: Record<string, Case> = {
  "an impossible date": ["* A\nDEADLINE: <2026-04-31 Fri>\n", ["2:12 impossible-date"]],
  "wrong weekdays keep their language": [
    "* A <2026-03-12 Di>\n[2026-03-12 monday]--[2026-03-13 Пн]\n",
    ["1:17 wrong-weekday", "2:13 wrong-weekday", "2:34 wrong-weekday"],
    "* A <2026-03-12 Do>\n[2026-03-12 thursday]--[2026-03-13 Пт]\n",
  ],
  "weekdays of other systems and languages": [
    "* A\n<2026-03-15 do.> <2026-03-10 mar.> <2026-03-10 Tues> <2026-03-10 火> <2026-03-10 Maw>\n",
    [],
  ],
  "planning after a blank line, with a drawer beneath it": [
    `* TODO A\n\n  SCHEDULED: ${DAY}\n${drawer(":ID: a")}`,
    ["3:3 misplaced-planning", "4:1 misplaced-drawer"],
    `* TODO A\n  SCHEDULED: ${DAY}\n${drawer(":ID: a")}`,
  ],
  "planning on two lines under the drawer": [
    `* TODO A\n${drawer(":ID: a")}SCHEDULED: ${DAY}\nDEADLINE: ${DAY}\nText\n`,
    ["5:1 misplaced-planning", "6:1 misplaced-planning"],
    `* TODO A\nSCHEDULED: ${DAY} DEADLINE: ${DAY}\n${drawer(":ID: a")}Text\n`,
  ],
  "planning that has no one right place stays": [
    `* TODO A DEADLINE: ${DAY}\nSCHEDULED: ${DAY}\nSCHEDULED: ${DAY}\nText\nDEADLINE: ${DAY}\n`,
    ["1:10 misplaced-planning", "3:1 misplaced-planning", "5:1 misplaced-planning"],
  ],
  "planning in lower case or without its colon": [
    `* TODO A\nScheduled: ${DAY} DEADLINE ${DAY}\n`,
    ["2:1 planning-case", "2:29 bad-planning"],
    `* TODO A\nSCHEDULED: ${DAY} DEADLINE: ${DAY}\n`,
  ],
  "planning with no date to read": [
    "* TODO A\nSCHEDULED: 2026-03-12 DEADLINE: [2026-03-12 Thu]\n* TODO B\nDEADLINE: <2026-3-1>\n",
    ["2:1 bad-planning", "2:23 bad-planning", "4:1 bad-planning"],
  ],
  "repeaters": [
    "* A\n<2026-03-12 Thu +30min> <2026-03-12 1w> <2026-03-12 +0d> <2026-03-12 .+1d/3d -2d>\n",
    ["2:17 bad-repeater", "2:37 bad-repeater"],
  ],
  "a habit that does not repeat": [
    `* TODO A\nSCHEDULED: ${DAY}\n${drawer(":STYLE: habit")}`,
    ["1:1 habit-without-repeater"],
  ],
  "what is never closed": [
    "* A\n:LOGBOOK:\n* B\n#+begin_src sh\n",
    ["2:1 unclosed-drawer", "4:1 unclosed-block"],
  ],
  "an ID of the file and of a heading": [
    `${drawer(":ID: a")}* A\n${drawer(":ID: a")}`,
    ["2:6 duplicate-id", "6:6 duplicate-id"],
  ],
  "a blocker that is not there": [`* TODO A\n${drawer(":BLOCKER: b")}`, [
    "3:11 missing-dependency",
  ]],
  "clock sums": [
    lines("* A", clock("00:00", "10:00", " 1:00"), clock("10:00", "11:30", "11:30")),
    ["2:59 wrong-clock-sum", "3:58 wrong-clock-sum"],
    lines("* A", clock("00:00", "10:00", "10:00"), clock("10:00", "11:30", " 1:30")),
  ],
  "clocks that overlap, run backwards or cannot be read": [
    lines(
      "* A",
      clock("09:00", "11:00", "2:00"),
      clock("10:00", "10:30", "0:30"),
      clock("15:00", "14:00", "-1:00"),
      "CLOCK: [2026-03-09 Mon 16:00] to five",
      "CLOCK: [2026-03-01 Sun 08:00]",
    ),
    ["3:1 overlapping-clocks", "4:1 bad-clock", "5:1 bad-clock"],
  ],
  "stale cookies": [
    lines("* A [0/1]", "** DONE B", "** TODO C [0%]", "- [X] d [0/2]", "  - [X] e"),
    ["1:5 stale-cookie", "3:11 stale-cookie", "4:9 stale-cookie"],
    lines("* A [1/2]", "** DONE B", "** TODO C [100%]", "- [X] d [1/1]", "  - [X] e"),
  ],
  "cookies kept by hand, empty, or right by either count": [
    lines(
      "* Book [120/300]",
      "- a note",
      "* B [/]",
      "** TODO x",
      "* C [1/1]",
      "- [X] y",
      "** TODO z",
    ),
    [],
  ],
  "undeclared keywords": [
    lines("* WAITING Reply", "* TODO: Call", "* API design", "* FAQ list"),
    ["1:3 undeclared-keyword", "2:3 undeclared-keyword"],
  ],
  "a diary expression that is not known": ["* A\n%%(my-holidays)\n", ["2:1 unknown-diary-date"]],
  "nothing is mended beside a conflict": [
    lines("* A", "<<<<<<< HEAD", "<2026-03-12 Mon>", "=======", ">>>>>>> phone"),
    ["2:1 conflict-marker", "3:13 wrong-weekday"],
  ],
  "blocks, comments and prose": [
    lines(
      "* A",
      "Closed on Mondays. The deadline: soon. =<2026-03-12 Mon>=",
      `Deadline: ${DAY} is what they said`,
      "# SCHEDULED: <2026-03-12 Mon>",
      "#+begin_example",
      "<<<<<<< HEAD",
      "SCHEDULED: <2026-03-12 Mon +x> [[nowhere]]",
      "#+end_example",
    ),
    [],
  ],
};

const MARKDOWN: Record<string, Case> = {
  "markdown-org: stamps and clocks": [
    lines(
      "## TODO A",
      "`SCHEDULED: <2026-03-12 Mon +1q>`",
      `\`${clock("09:00", "10:00", "2:00")}\``,
    ),
    ["2:25 wrong-weekday", "2:29 bad-repeater", "3:59 wrong-clock-sum"],
    lines(
      "## TODO A",
      "`SCHEDULED: <2026-03-12 Thu +1q>`",
      `\`${clock("09:00", "10:00", "1:00")}\``,
    ),
  ],
  "markdown-org: planning without backticks, in lower case, in a list": [
    lines("## TODO A", `scheduled: ${DAY}`, `\`CLOSED: ${DAY}\``, "", `- \`DEADLINE: ${DAY}\``),
    ["2:1 misplaced-planning", "3:10 bad-planning", "5:3 misplaced-planning"],
    lines(
      "## TODO A",
      `\`SCHEDULED: ${DAY}\``,
      "`CLOSED: [2026-03-12 Thu]`",
      "",
      `- \`DEADLINE: ${DAY}\``,
    ),
  ],
  "markdown-org: planning under a heading that is no task": [
    lines("## Party", `\`deadline: ${DAY}\``),
    ["2:2 planning-case"],
    lines("## Party", `\`DEADLINE: ${DAY}\``),
  ],
  "the dates of one dialect under the heading of another": [
    lines("## TODO A", "- Deadline: `2026-03-12 00:00`", "## TODO: B", `\`DEADLINE: ${DAY}\``),
    ["2:1 mixed-dialects", "4:1 mixed-dialects"],
  ],
  "md-agenda: progress that counts its subtasks": [
    lines("# TODO: A (0/2)", "## DONE: B", "## TODO: C (1/9)", "### DONE: D"),
    ["1:12 stale-cookie"],
    lines("# TODO: A (1/2)", "## DONE: B", "## TODO: C (1/9)", "### DONE: D"),
  ],
  "md-agenda: repeaters": [
    lines(
      "## TODO: A",
      "- Scheduled: `2026-03-12 00:00 +1w`",
      "- Deadline: `2026-03-13 00:00 +1w`",
      "## HABIT: B",
      "- Scheduled: `2026-03-12 00:00`",
      "## TODO: C (1/3)",
      "- Scheduled: `2026-03-12 00:00 weekly`",
    ),
    ["3:31 two-repeaters", "4:1 habit-without-repeater", "7:15 bad-repeater"],
  ],
  "md-agenda: a date without backticks, or after other text": [
    lines("## TODO: A", "- Scheduled: 2026-03-12", "", "Text", "", "- Deadline: `2026-03-13`"),
    ["2:3 bad-planning", "6:3 misplaced-planning"],
    lines("## TODO: A", "- Scheduled: `2026-03-12`", "", "Text", "", "- Deadline: `2026-03-13`"),
  ],
  "checklist: dates that are not read": [
    lines("- [ ] A 📅 12.03.2026", "- [ ] B [Due:: 2026-03-12]", "> - [ ] C", ">   ⏳ 2026-03-12"),
    ["1:9 bad-planning", "2:9 planning-case", "4:5 misplaced-planning"],
  ],
  "checklist: rules, IDs and dependencies": [
    lines("- [ ] A 🔁 every blue moon", "- [ ] B 🆔 b ⛔ c", "- [x] C 🆔 b ⛔ gone"),
    ["1:12 bad-repeater", "2:12 duplicate-id", "2:16 missing-dependency", "3:12 duplicate-id"],
  ],
  "an unclosed fence, a keyword and a conflict": [
    lines("## NEXT A", "<<<<<<< ours", "=======", ">>>>>>> theirs", "", "```sh"),
    ["1:4 undeclared-keyword", "2:1 conflict-marker", "6:1 unclosed-block"],
  ],
  "prose about the syntax": [
    lines(
      "Title",
      "=======",
      `Write SCHEDULED: ${DAY}, or \`scheduled:\`.`,
      "- [ ] Buy a 📅 for 2027 [start:: 09:00]",
      "```",
      "<<<<<<< ours",
      "```",
    ),
    [],
  ],
};

for (const [file, cases] of [["a.org", ORG], ["a.md", MARKDOWN]] as const) {
  for (const [name, [text, problems, mended = text]] of Object.entries(cases)) {
    Deno.test(`check ${file}: ${name}`, async () => {
      assertEquals(await problemsOf({ [file]: text }), problems.map((found) => `${file}:${found}`));
      assertEquals(await fixed(file, text), mended);
    });
  }
}

Deno.test("IDs, dependencies and clocks are compared across notes", async () => {
  const problems = await problemsOf({
    "a.org": `* TODO A\n${drawer(":ID: a", ":BLOCKER: b")}${clock("09:00", "11:00", "2:00")}\n`,
    "b.md": lines("## B", `\`${clock("10:00", "12:00", "2:00")}\``, "- [ ] x 🆔 b", "- [ ] y 🆔 a"),
  });
  assertEquals(problems, [
    "a.org:3:6 duplicate-id",
    "b.md:2:1 overlapping-clocks",
    "b.md:4:12 duplicate-id",
  ]);
});

Deno.test("a link to nothing is a problem, but not a note that is yet to be written", async () => {
  const problems = await problemsOf({
    "a.md": lines("[[Later]]", "![[lost.png]]", "[[b#Gone]]", "[x](c.md)"),
    "b.org": lines("[[id:none]]", "[[*Gone]]", "[[~/elsewhere.pdf]]"),
  });
  const places = ["a.md:2", "a.md:3", "a.md:4", "b.org:1", "b.org:2"];
  assertEquals(problems, places.map((place) => `${place}:1 broken-link`));
});
