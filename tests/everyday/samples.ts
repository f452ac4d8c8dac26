/** A clean note in each dialect: a parent, a repeating task, and a plain task that ends the file. */
export const SAMPLES = {
  "org": {
    file: "n.org",
    text: `#+FILETAGS: :maison:
#+TODO: TODO PRÊT | DONE CANCELLED
* TODO Fête prévue [0/2]
** PRÊT [#B] Crème brûlée :café:dîner:
DEADLINE: <2026-03-13 Fri> SCHEDULED: <2026-03-10 Tue 09:05 +1w>
:PROPERTIES:
:ID: creme
:Effort: 1:30
:Invité: Zoé
:END:
:LOGBOOK:
CLOCK: [2026-03-09 Mon 08:05]--[2026-03-09 Mon 09:05] =>  1:00
:END:
<2026-03-12 Thu 08:00-09:05>
** TODO Thé glacé
SCHEDULED: <2026-03-09 Mon>
`,
  },
  "markdown-org": {
    file: "n.md",
    text: `---
tags: [café]
---
# TODO Fête prévue
## TODO [#B] Crème brûlée
\`SCHEDULED: <2026-03-10 Tue 09:05 +1w>\`
\`DEADLINE: <2026-03-13 Fri>\`
\`\`\`org-properties
ID: creme
Invité: Zoé
\`\`\`
\`CLOCK: [2026-03-09 Mon 08:05]--[2026-03-09 Mon 09:05] =>  1:00\`

## TODO Thé glacé
\`SCHEDULED: <2026-03-09 Mon>\`
`,
  },
  "md-agenda": {
    file: "n.md",
    text: `# TODO: Fête prévue
## TODO: Crème brûlée (1/3) #café #dîner
- Scheduled: \`2026-03-10 09:05 +1w\`
- Invité: \`Zoé\`
<details logbook>

  - DONE: \`2026-03-03 09:05\`
</details>

## TODO: Thé glacé
- Deadline: \`2026-03-09 00:00\`
`,
  },
  "checklist": {
    file: "n.md",
    text: `- [ ] Fête prévue
  - [ ] 09:05 Crème brûlée #café #dîner [Invité:: Zoé] 🆔 creme ⏫ 🔁 every week ⏳ 2026-03-10 📅 2026-03-13
  - [ ] Thé glacé [due:: 2026-03-09]
`,
  },
} as const;

const DAY_NAME = /(?<=\d{4}-\d\d-\d\d) ([A-Z][a-z]{2})/g;
const ENGLISH = ["Mon", "Tue", "Thu", "Fri"];

const dayNames = (...names: string[]) => (text: string) =>
  text.replace(DAY_NAME, (_, name) => ` ${names[ENGLISH.indexOf(name)]}`.trimEnd());
/** Replaces the spaces between words, but not those after a line's mark or in a checkbox. */
const gaps = (gap: string) => (text: string) =>
  text.replace(/(?<=\S)(?<!^\*+|^ *-|\[) (?=\S)/gm, gap);

/** Ways in which people and their tools type the same note. */
export const SPELLINGS: Record<string, (text: string) => string> = {
  "trailing spaces": (text) => text.replaceAll("\n", "  \n"),
  "trailing tabs": (text) => text.replaceAll("\n", "\t\n"),
  "trailing no-break spaces": (text) => text.replaceAll("\n", "\xa0\n"),
  "tabs between words": gaps("\t"),
  "two spaces between words": gaps("  "),
  "no-break spaces between words": gaps("\xa0"),
  "no-break spaces after the marks": (text) =>
    text.replace(/^( *(?:#+|-)) /gm, "$1\xa0").replaceAll("[ ]", "[\xa0]"),
  "tabs to indent": (text) => text.replace(/^ {2}|^(?=[:<]\w+[:-]|CLOCK|SCHED|DEAD)/gm, "\t"),
  "no-break spaces to indent": (text) =>
    text.replace(/^ {2}|^(?=[:<]\w+[:-]|CLOCK|SCHED|DEAD)/gm, "\xa0\xa0"),
  "decomposed accents": (text) => text.normalize("NFD"),
  "German day names": dayNames("Mo", "Di", "Do", "Fr"),
  "French day names": dayNames("lun.", "mar.", "jeu.", "ven."),
  "Russian day names": dayNames("Пн", "Вт", "Чт", "Пт"),
  "Japanese day names": dayNames("月", "火", "木", "金"),
  "Hindi day names": dayNames("सोम", "मंगल", "गुरु", "शुक्र"),
  "Vietnamese day names": dayNames("T2", "T3", "T5", "T6"),
  "long Portuguese day names": dayNames(
    "segunda-feira",
    "terça-feira",
    "quinta-feira",
    "sexta-feira",
  ),
  "no day names": dayNames("", "", "", ""),
  "hours of one digit": (text) => text.replace(/\b0(\d:\d\d)/g, "$1"),
  "emoji with variation selectors": (text) => text.replace(/[⏫🔁⏳📅🆔]/gu, "$&\ufe0f"),
};
