/** The notes from which the first release printed `outputs.json`. */
export const NOTES = {
  "daybook.config.json": JSON.stringify({
    calendar: { holidays: ["2026-05-01"] },
    captures: { idea: { file: "work.org", heading: "Ideas", template: "* TODO %?" } },
    dashboards: {
      all: [{ query: "tag:work", group: "state" }, { agenda: 3 }, { habits: true }, {
        clock: true,
      }],
    },
    publish: { projects: { site: { source: "site", output: "public", format: "md" } } },
  }),
  "work.org": `#+FILETAGS: :work:
* Launch [1/2]
** DONE Audit
CLOSED: [2026-03-09 Mon 16:40]
** TODO [#A] Write the post :writing:
DEADLINE: <2026-03-13 Fri> SCHEDULED: <2026-03-10 Tue 10:00-11:00 +1w>
:PROPERTIES:
:ID: post
:Effort: 2:00
:END:
:LOGBOOK:
CLOCK: [2026-03-10 Tue 09:00]
CLOCK: [2026-03-09 Mon 14:00]--[2026-03-09 Mon 16:40] =>  2:40
:END:
* Ideas
** TODO Stretch
SCHEDULED: <2026-03-10 Tue .+1d>
:PROPERTIES:
:STYLE: habit
:END:
** TODO Read [[file:home.md][the list]] and [[file:gone.org]]
<2026-03-12 Mon>
`,
  "home.md": "- [ ] Buy stamps #errand ➕ 2026-03-01 🛫 2026-03-02 📅 2026-03-11\n",
  "garden.md": "# TODO: Sow the beans (1/3)\n",
  "money.md": `# TODO [#B] Pay the rent
\`CREATED: [2026-03-01 Sun]\`
\`DEADLINE: <2026-03-10 Tue 09:00-09:15 +1m>\`
\`CLOCK: [2026-03-09 Mon 08:00]--[2026-03-09 Mon 09:00] =>  1:00\`
\`\`\`org-properties
ID: rent
\`\`\`

# TODO Send the invoice
\`SCHEDULED: <2026-03-09 Mon>\`
`,
  "code.org": `* Code
#+NAME: greet
#+begin_src sh :tangle greet.sh :comments link
echo hello
#+end_src
A line to wrap.
`,
  "table.org": `| a | b |
|-
| 1 | |
#+TBLFM: $2=$1*2

#+BEGIN: clocktable :scope file
#+END:
`,
  "rows.csv": "a,b\n1,2\n",
  "journal/2026/2026-03-09.md": "# Monday\n\n- [ ] Ring the plumber\n",
  "site/page.md": "# A page\n",
};
