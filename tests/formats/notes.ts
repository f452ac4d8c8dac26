/** Titles that a format could take for its own syntax. */
export const TITLES = [
  "<script>document.title = 'ran'</script>",
  '<img src="https://example.invalid/a.png">',
  "=SUM(A1)",
  'a;b,c "d"',
  "[ ] not a box 📅 2026-03-11",
  "`<2026-03-11 Wed>` | %% <!--",
  "[click](javascript:alert(1)) [[javascript:alert(2)][here]]",
  "See [[https://example.invalid/a_(b)][the page]]",
];

export const NOTES = {
  "a.org": TITLES.map((title) => `* TODO ${title}\nSCHEDULED: <2026-03-11 Wed>\n`).join("") +
    `* [ ] an event \x1b[31m
<2026-03-12 Thu>
* ## TODO another
<2026-03-12 Thu>
* TODO Row
SCHEDULED: <2026-03-10 Tue .+1d>
:PROPERTIES:
:STYLE: habit
:Effort: 1:00
:END:
- State "DONE" from "TODO" [2026-03-09 Mon 07:00]
CLOCK: [2026-03-09 Mon 06:00]--[2026-03-09 Mon 06:30] =>  0:30
`,
  "daybook.config.json": JSON.stringify({
    dashboards: {
      all: [
        { title: "TODO: these <b>", group: "state" },
        { agenda: "month" },
        { habits: true },
        { clock: true },
      ],
    },
  }),
};

export const VIEWS = ["agenda", "list", "dashboard", "habits", "clock report"];
