/** A notebook that has every file, line and title which the examples of `--help` name. */
import type { Files } from "../support/sandbox.ts";

/** `text`, after as many blank lines as put its start on that line. */
const onLine = (line: number, text: string) => "\n".repeat(line - 1) + text;

const BLOCK = "#+begin_src sh :tangle bin/backup :mkdirp yes\necho saved\n#+end_src\n";
const TABLE = "| Item | Cost |\n|---|---|\n| Tea | 3 |\n| Jam | 2 |\n";
const TITLES = [
  "Buy milk :errand:\nSCHEDULED: <2026-03-02 Mon>",
  "Book the ferry",
  "Swimming lesson\nSCHEDULED: <2026-03-10 Tue +1w>",
  "Order the tiles",
  "Dentist",
  "Tax return",
  "Renew passport",
  "Push-ups [0/100]",
  "Chase the refund",
  "Write the report",
  "Call the bank",
  "Learn Welsh :someday:",
  "Pay the rent\n:PROPERTIES:\n:ID: rent\n:END:",
  "Paint the bike\n:PROPERTIES:\n:ID: bike\n:END:",
];

export const HELP_NOTEBOOK: Files = {
  "daybook.config.json": JSON.stringify({
    keywords: [["TODO", "WAIT", "|", "DONE", "CANCELLED"]],
    dashboards: { work: [{ query: "tag:work" }] },
    captures: { idea: { template: "- [ ] %?" }, call: { template: "- [ ] Call %^{Who}" } },
    publish: { projects: { blog: { source: "blog", output: "site" } } },
  }),
  "tasks.org": TITLES.map((title) => `* TODO ${title}\n`).join("") +
    "* DONE Fix the tap\nCLOSED: [2026-01-05 Mon]\n* Garden\n",
  "work.org": onLine(12, "* TODO Launch post\n:PROPERTIES:\n:ID: launch\n:Effort: 1:00\n:END:\n") +
    onLine(24, "* Minutes\nAll agreed.\n"),
  "work.md": onLine(12, "- [ ] Send the quote 📅 2026-03-20\n"),
  "home.org": "* Jobs\n** TODO Ring\n\n** TODO Sweep\n\n\n\n** TODO Mow\n",
  "home.md": onLine(3, "- [ ] Dust\n"),
  "habits.md": onLine(4, "## TODO: Read (3/10)\n"),
  "house.org": "* House\n** Roof\n** Walls\n*** Paint\n",
  "trip.org": "* Trip\n** Route\n\n\n** Packing\n" + onLine(9, "- [ ] Tent\n"),
  "week.org": "* Week\n** TODO Later\n** TODO [#A] Sooner\n",
  "shopping.md": "- [ ] Tea\n- [ ] Jam\n",
  "inbox.org": onLine(3, "* TODO Weed\n"),
  "garden.md": "# Beds\n",
  "Today.md": "```tasks\nnot done\n```\n",
  "README.md": "```sh\necho hello\n```\n",
  "report.md": "```sh :name totals\necho 5\n```\n",
  "report.org": "* Report\n",
  "review.org": onLine(3, "#+BEGIN: clocktable\n#+END:\n"),
  "setup.org": "#+begin_src sh :tangle backup.sh :comments link\necho hi\n#+end_src\n" +
    onLine(10, BLOCK),
  "dotfiles.org": "#+begin_src sh :tangle ~/daybook-example.sh\nexport A=1\n#+end_src\n",
  "budget.org": onLine(12, TABLE.replace("-|-", "-+-")) + "#+TBLFM: @3$2=4\n\n" + BLOCK,
  "notes.org": onLine(3, "One\nTwo\nThree\nFour\nFive\n"),
  "notes.md": onLine(3, TABLE) + onLine(6, "date\n"),
  "prices.md": onLine(3, TABLE),
  "bank.csv": "Item,Cost\nRent,900\n",
  "blog/index.md": "# Blog\n",
  "notes/plan.md": "## TODO Plan\n",
  "outside/shed.md": "# Shed\n",
  "journal/2026/2026-W11.md": "# Week 11\n",
  "tidy.ts": "export default () => {};\n",
  "../.emacs.d/init.el": '(setq org-todo-keywords \'((sequence "TODO" "|" "DONE")))\n',
};
