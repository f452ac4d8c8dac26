/** A small notebook for the tests of queries. Today is Tuesday 2026-03-10. */
import type { Sandbox } from "../support/sandbox.ts";

export const NOTES = {
  "boat/refit.org": `#+TODO: TODO NEXT WAITING | DONE CANCELLED
#+TAGS: [ deck : sails hull {rig@.+} ]
* Refit :boat:
** NEXT [#A] Patch the jib :sails:
DEADLINE: <2026-03-06 Fri>
:PROPERTIES:
:Effort: 1:30
:Yard: North Quay
:Ordered-on: [2026-02-01 Sun]
:END:
The tear is near the clew.
** TODO [#C] Scrape the keel :hull:
SCHEDULED: <2026-03-13 Fri 14:00 +1w>
:PROPERTIES:
:Effort: 20
:END:
CLOCK: [2026-03-09 Mon 10:00]--[2026-03-09 Mon 12:15] =>  2:15
** WAITING Survey :rig@mast:
*** DONE Ring the surveyor
CLOSED: [2026-03-09 Mon 16:00]
* Shelf :ARCHIVE:
** TODO Varnish the oars
`,
  "My Notes/house.md": `# House

- [ ] Order the cafe\u0301 table #Home/Garden 🆔 table 📅 2026-03-20
- [ ] Oil it #homework ⛔ table ⏳ 2026-03-09
- [-] Re: the gutter ❌ 2026-03-02
`,
};

export const [JIB, KEEL, SURVEY, RING] = [
  "Patch the jib",
  "Scrape the keel",
  "Survey",
  "Ring the surveyor",
];
export const [TABLE, OIL, GUTTER] = ["Order the cafe\u0301 table", "Oil it", "Re: the gutter"];

export async function titles(box: Sandbox, args: string | string[]): Promise<string[]> {
  return (await box.rows(args)).map((row) => row.title);
}
