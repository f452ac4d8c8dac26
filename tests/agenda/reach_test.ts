import { itemRows } from "../../lib/agenda/rows.ts";
import { readSettingsOf } from "../../lib/model/settings.ts";
import { syntaxOf } from "../../lib/notebook/read_items.ts";
import { longestWarning } from "../../lib/query/warning.ts";
import { agendaReach, summaryOf, testOf } from "../../lib/store/item_summary.ts";
import { dayOf } from "../../lib/time/civil.ts";
import { formatDay } from "../../lib/time/iso.ts";
import { loadWorkCalendar } from "../../lib/time/work_calendar.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";

const FIRST = dayOf(2026, 1, 1);
const calendar = await loadWorkCalendar(undefined);

function read(file: string, text: string) {
  const settings = readSettingsOf({ vault: null });
  return syntaxOf(file)!.read(text, { file, settings, computedDate: () => null }).items;
}

const day = fc.integer({ min: FIRST, max: FIRST + 90 });
const date = day.map(formatDay);

/** One of the lines, with a random value for each `D` (date), `R` (repeater) and `W` (warning). */
function oneOf(...lines: string[]): fc.Arbitrary<string> {
  const repeater = fc.constantFrom("", "", " +1w", " ++3d", " .+1m", " +2wd", " +40h");
  const warning = fc.constantFrom("", " -0d", " -5d", " --2d");
  return fc.tuple(fc.constantFrom(...lines), fc.tuple(date, date), repeater, warning)
    .map(([line, [first, second], r, w]) =>
      line.replace("$D", first).replace("$D", second).replace("$R", r).replace("$W", w)
    );
}

const note = (file: string, ...lines: fc.Arbitrary<string>[]) =>
  fc.tuple(...lines).map((parts) => read(file, `${parts.filter(Boolean).join("\n")}\n`));

const notes = fc.oneof(
  note(
    "a.org",
    oneOf("* TODO T", "* DONE T", "* T"),
    oneOf("", "SCHEDULED: <$D$R$W>", "DEADLINE: <$D$R$W>", "CLOSED: [$D] DEADLINE: <$D$R>"),
    oneOf("", "", ":PROPERTIES:\n:STYLE: habit\n:END:", '- State "DONE" from "TODO" [$D]'),
    oneOf(
      "",
      "<$D$R>",
      "<$D$R>--<$D>",
      "%%(org-cyclic 9 2026 2 1)",
      "%%(org-anniversary 2025 2 3)",
    ),
  ),
  note(
    "a.md",
    oneOf("# TODO: T", "# INFO: T", "# DONE: T"),
    oneOf("", "- Scheduled: `$D 00:00$R`"),
    oneOf("", "- Deadline: `$D 00:00`", "- Completion: `$D 10:00`"),
  ),
  note(
    "a.md",
    oneOf("# TODO T", "# CANCELLED T"),
    oneOf("`DEADLINE: <$D$R$W>`", "`<$D$R>`"),
    oneOf("", "```org-properties\nEXDATE: $D $D\n```"),
  ),
  note("a.md", oneOf("- [ ] T 🔁 every month ⏳ $D 📅 $D", "- [x] T 📅 $D ✅ $D", "- [ ] T 🛫 $D")),
);

Deno.test("no row lies outside an item's reach, whatever today and the settings are", async () => {
  const warning = fc.option(fc.integer({ min: 0, max: 200 }), { nil: undefined });
  await fc.assert(
    fc.property(notes, day, warning, ([item], today, days) => {
      const window = { from: FIRST - 400, to: FIRST + 400 };
      const settings = { deadlineWarningDays: days, scheduledWarningDays: days };
      const reach = agendaReach(item);
      const { flags, from, to } = summaryOf(item);
      const warningDays = longestWarning({ agenda: settings });
      for (const entry of itemRows(item, { window, today, log: true, settings, calendar })) {
        const days = { from: entry.day, to: entry.day };
        assert(testOf({ days, warningDays })(flags, from, to), item.text);
        assert(reach && reach.from <= entry.day && entry.day <= reach.to, item.text);
      }
    }),
    runs(600),
  );
});

Deno.test("a window's rows are those of a wider window that lie in it", async () => {
  await fc.assert(
    fc.property(notes, day, day, ([item], today, from) => {
      const context = { today, log: true, settings: {}, calendar };
      const wide = itemRows(item, { ...context, window: { from: FIRST, to: FIRST + 100 } });
      assertEquals(
        [...itemRows(item, { ...context, window: { from, to: from + 6 } })],
        [...wide].filter((entry) => from <= entry.day && entry.day <= from + 6),
      );
    }),
    runs(400),
  );
});

Deno.test("the reach of what is over is narrow", () => {
  const text = "* DONE A\nSCHEDULED: <2026-01-01 +1d>\n* B\n<2026-01-02>--<2026-01-04>\n* TODO C\n";
  assertEquals(read("a.org", text).map(agendaReach), [
    { from: FIRST, to: FIRST },
    { from: FIRST + 1, to: FIRST + 3 },
    null,
  ]);
});
