import { edits, refuses, STAMP } from "./support.ts";

edits("a repeat moves every stamp, keeps their form and drops a first delay", "done n.org:3", [
  "#+STARTUP: nologrepeat",
  "#+TODO: TODO NEXT | DONE",
  "* NEXT Rudern",
  "  SCHEDULED: <2026-03-09 Mo 7:30 +2d --1d>",
  "<2026-03-13 ven. +1w>--<2026-03-15 dim.> =<2026-03-09 +1d>= <2026-03-10 +1y>",
], [
  "#+STARTUP: nologrepeat",
  "#+TODO: TODO NEXT | DONE",
  "* TODO Rudern",
  "  SCHEDULED: <2026-03-11 Mi 7:30 +2d>",
  "<2026-03-20 ven. +1w>--<2026-03-22 dim.> =<2026-03-09 +1d>= <2027-03-10 Wed +1y>",
]);

edits("a repeat goes to REPEAT_TO_STATE, logs and stops the clock", "done n.org:2", [
  "#+TODO: TODO NEXT | DONE",
  "* TODO Sweep",
  "DEADLINE: <2026-03-10 Tue .+3d>",
  "  :PROPERTIES:",
  "  :REPEAT_TO_STATE: NEXT",
  "  :END:",
  "  :LOGBOOK:",
  "  CLOCK: [2026-03-10 Tue 9:05] ",
  "  :END:",
], [
  "#+TODO: TODO NEXT | DONE",
  "* NEXT Sweep",
  "DEADLINE: <2026-03-13 Fri .+3d>",
  "  :PROPERTIES:",
  "  :REPEAT_TO_STATE: NEXT",
  `  :LAST_REPEAT: ${STAMP}`,
  "  :END:",
  "  :LOGBOOK:",
  `  - State "DONE"       from "TODO"       ${STAMP}`,
  `  CLOCK: [2026-03-10 Tue 9:05]--${STAMP} =>  0:25`,
  "  :END:",
]);

edits("skip moves the date and logs nothing", "skip n.org:1", [
  "* TODO Mop",
  "SCHEDULED: <2026-01-05 Mon ++1w>",
], ["* TODO Mop", "SCHEDULED: <2026-03-16 Mon ++1w>"]);

edits("a file-wide LOGGING property replaces the defaults", "done n.org:2", [
  "#+PROPERTY: LOGGING lognotedone",
  "* TODO Mop",
], [
  "#+PROPERTY: LOGGING lognotedone",
  "* DONE Mop",
  `CLOSED: ${STAMP}`,
  ":LOGBOOK:",
  `- CLOSING NOTE ${STAMP}`,
  ":END:",
]);

edits(
  "a removed deadline is logged, last when the order is not reversed",
  "deadline n.org:2 none",
  [
    "#+STARTUP: logredeadline nologstatesreversed",
    "* TODO Mop",
    "SCHEDULED: <2026-03-11 Wed>  DEADLINE: <2026-03-12 Thu -1d>",
    ":LOGBOOK:",
    "- Older",
    ":END:",
  ],
  [
    "#+STARTUP: logredeadline nologstatesreversed",
    "* TODO Mop",
    "SCHEDULED: <2026-03-11 Wed>",
    ":LOGBOOK:",
    "- Older",
    `- Removed deadline, was "[2026-03-12 Thu -1d]" on ${STAMP}`,
    ":END:",
  ],
);

edits("schedule mends an impossible date", "schedule n.org:1 2026-03-31", [
  "* TODO Mop",
  "SCHEDULED: <2026-02-31 Tue 10:00 +1m>",
], ["* TODO Mop", "SCHEDULED: <2026-03-31 Tue 10:00 +1m>"]);

edits("a logbook inside a block is not the entry's", "clock in n.org:1", [
  "* Docs",
  "#+begin_example",
  ":LOGBOOK:",
  ":END:",
  "#+end_example",
  "  CLOCK: [2026-03-02 Mon 10:00]--[2026-03-02 Mon 11:00] =>  1:00",
], [
  "* Docs",
  ":LOGBOOK:",
  `CLOCK: ${STAMP}`,
  "CLOCK: [2026-03-02 Mon 10:00]--[2026-03-02 Mon 11:00] =>  1:00",
  ":END:",
  "#+begin_example",
  ":LOGBOOK:",
  ":END:",
  "#+end_example",
]);

edits("a cancelled clock takes its emptied drawer along", "clock cancel", [
  "* Docs",
  ":LOGBOOK:",
  "CLOCK: [2026-03-10 Tue 09:00]",
  ":END:",
], ["* Docs"]);

edits("unset removes what was appended too, and the emptied drawer", "unset n.org:1 size", [
  "* Sail",
  ":PROPERTIES:",
  ":Size: 4",
  ":SIZE+: 5",
  ":END:",
], ["* Sail"]);

edits("a keyword goes before tags that stand alone", "state n.org:1 TODO", ["* :a:"], [
  "* TODO :a:",
]);
edits("a heading keeps its space when emptied", "state n.org:1 none", ["* TODO"], ["* "]);
edits("rename keeps cookies at both ends", "rename n.org:1 Cast off", [
  "* [1/2] Go [50%]   :a:",
], ["* [1/2] Cast off [50%]   :a:"]);
edits("progress sets a cookie that is kept by hand", "progress n.org:1 +3", [
  "* TODO Read [1/8] [12%]",
], ["* TODO Read [4/8] [50%]"]);

edits("recursive cookies count every box, in lists of any bullet", "toggle n.org:7", [
  "* Rig [/]",
  ":PROPERTIES:",
  ":COOKIE_DATA: checkbox recursive",
  ":END:",
  "1) [@3] [ ] Mast [%]",
  "\ta. [x] Stay",
  "\tb. [ ] Shroud",
  "\t* [ ] Halyard",
], [
  "* Rig [2/4]",
  ":PROPERTIES:",
  ":COOKIE_DATA: checkbox recursive",
  ":END:",
  "1) [@3] [-] Mast [66%]",
  "\ta. [x] Stay",
  "\tb. [X] Shroud",
  "\t* [ ] Halyard",
]);

edits("a cookie of checkboxes ignores a task further down", "reopen n.org:4", [
  "* Rig [1/1]",
  "- [X] Mast",
  "** Sails [1/1]",
  "*** DONE Jib",
], ["* Rig [1/1]", "- [X] Mast", "** Sails [0/1]", "*** TODO Jib"]);

edits(
  "add gives both dates the repeater",
  "add Oil --to n.org --scheduled fri --deadline sat --repeat +1y",
  [
    "#+TODO: OPEN | SHUT",
  ],
  [
    "#+TODO: OPEN | SHUT",
    "* OPEN Oil",
    "DEADLINE: <2026-03-14 Sat +1y> SCHEDULED: <2026-03-13 Fri +1y>",
  ],
);

const TASK = ["* TODO Mop"];
refuses(
  "a box with boxes beneath it",
  "toggle n.org:2",
  ["* A", "- [ ] b", "  - [ ] c"],
  "beneath",
);
refuses("a box in a block", "toggle n.org:3", [
  "* A",
  "#+begin_src org",
  "- [ ] b",
  "#+end_src",
], "no checkbox");
refuses("cancel with no such keyword", "cancel n.org:2", ["#+TODO: A B", "* A Mop"], "CANCELLED");
refuses("hours without a time", "done n.org:1", [...TASK, "<2026-03-10 Tue +2h>"], "no time");
refuses("a repeater that Emacs would misread", "schedule n.org:1 fri --repeat +1wd", TASK, "+1wd");
refuses("a priority out of range", "priority n.org:1 E", TASK, "#+PRIORITIES");
refuses("a tag with a hyphen", "tag n.org:1 to-do", TASK, "to-do");
refuses("a special property", "set n.org:1 scheduled soon", TASK, "daybook schedule");
refuses("a key that would end the drawer", "set n.org:1 end now", TASK, "key");
refuses("an event in a property", ["set", "n.org:1", "At", "by <2026-03-12>"], TASK, "agenda");

edits("a new date takes CLOSED away", "deadline n.org:1 2026-04-02", [
  "* DONE Wax skis",
  "CLOSED: [2026-03-02 Mon 08:00] SCHEDULED: <2026-03-02 Mon>",
], ["* DONE Wax skis", "DEADLINE: <2026-04-02 Thu> SCHEDULED: <2026-03-02 Mon>"]);

for (
  const [phrase, stamp] of Object.entries({
    "march": "2026-03-10 Tue",
    "this week": "2026-03-10 Tue",
    "2026-W11": "2026-03-09 Mon",
    "last week": "2026-03-02 Mon",
    "april": "2026-04-01 Wed",
    "fri 10pm-1am": "2026-03-13 Fri 22:00-01:00",
    "fri 23:00+2:30": "2026-03-13 Fri 23:00-01:30",
  })
) {
  edits(`scheduling for ${phrase}`, `schedule n.org:1 ${phrase}`, ["* TODO Wax skis"], [
    "* TODO Wax skis",
    `SCHEDULED: <${stamp}>`,
  ]);
}

edits("a property may hold an event", "set n.org:1 OPENS <2026-04-02>", ["* Lido"], [
  "* Lido",
  ":PROPERTIES:",
  ":OPENS:    <2026-04-02>",
  ":END:",
]);

edits("a grandparent's cookie is left alone", "state n.org:3 none", [
  "* Atlas [120/300]",
  "** Maps [0/1]",
  "*** TODO Trace",
], ["* Atlas [120/300]", "** Maps [0/0]", "*** Trace"]);

edits("a heading that is no task moves without a recount", "refile n.org:2 n.org:3", [
  "* Atlas [120/300]",
  "** Margin notes",
  "* Almanac [40%]",
], ["* Atlas [120/300]", "* Almanac [40%]", "** Margin notes"]);

edits("a link sorts by its text", "sort n.org:1 --by title", [
  "* Shops",
  "** [[https://example.org/a][Tiles]]",
  "** Paint",
  "** [[Nails]]",
], ["* Shops", "** [[Nails]]", "** Paint", "** [[https://example.org/a][Tiles]]"]);
