import { dayOf } from "../../lib/time/civil.ts";
import { formatDay } from "../../lib/time/iso.ts";
import { formatMomentStyle, parseMomentFormat } from "../../lib/time/moment_format.ts";
import { strftime } from "../../lib/time/strftime.ts";
import { assertEquals } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";

const AFTERNOON = { day: dayOf(2027, 1, 3), time: 14 * 60 + 5 };

/** The days around forty New Years, where weeks and years part ways. */
const NEW_YEARS = Array.from(
  { length: 40 * 16 },
  (_, i) => dayOf(2000 + (i >> 4), 12, 24) + i % 16,
);

Deno.test("strftime has flags, and leaves other percent signs", () => {
  assertEquals(
    strftime("%-d|%_m|%^a|%5Y|%#p|%Ey|%%d|5% off|%K|%", AFTERNOON),
    "3| 1|SUN|02027|pm|27|%d|5% off|%K|%",
  );
  assertEquals(strftime("%G-%V", AFTERNOON, { weekStart: 0 }), "2027-01");
  assertEquals(strftime("%z %Z %s", AFTERNOON, { zone: "Europe/Berlin" }), "+0100 CET 1798981500");
  assertEquals(strftime("%B, %-d %B", AFTERNOON, { locale: "pl" }), "styczeń, 3 stycznia");
});

Deno.test("strftime agrees with GNU date", {
  ignore: Deno.build.os !== "linux" || !hasProgram("date"),
}, async () => {
  const format = [..."aAbBcCdDeFgGhHIjklmMpPqrRSTuUVwWxXyY"].map((letter) => `%${letter}`).join(
    "|",
  );
  const date = new Deno.Command("date", {
    args: ["-f", "-", `+${format}`],
    env: { LC_ALL: "C", TZ: "UTC" },
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const output = date.output();
  await new Blob(NEW_YEARS.map((day) => `${formatDay(day)} 14:05\n`)).stream().pipeTo(date.stdin);
  assertEquals(
    NEW_YEARS.map((day) => `${strftime(format, { ...AFTERNOON, day })}\n`).join(""),
    new TextDecoder().decode((await output).stdout),
  );
});

Deno.test("Moment formats keep US and ISO weeks apart", () => {
  const format = "gggg-[W]ww GGGG-[W]WW [Q]Q DDDD e E dd Do MMM YY h:mma \\Y L";
  assertEquals(
    formatMomentStyle(format, AFTERNOON),
    "2027-W02 2026-W53 Q1 003 0 7 Su 3rd Jan 27 2:05pm Y 01/03/2027",
  );
});

Deno.test("a name in a Moment format is read back to a day that writes it", () => {
  const formats = [
    "YYYY/MM/DD ddd",
    "MMMM Do, YY",
    "YYYYMMDD",
    "gggg-[W]ww",
    "YYYY-[W]WW",
    "GGGG-W-E",
    "YYYY-[Q]Q",
  ];
  for (const format of formats) {
    for (const day of NEW_YEARS.slice(300, 450)) {
      const name = formatMomentStyle(format, { day, time: null });
      assertEquals(
        formatMomentStyle(format, { day: parseMomentFormat(name, format)!, time: null }),
        name,
      );
    }
  }
  assertEquals(parseMomentFormat("2027-W01", "gggg-[W]ww"), dayOf(2026, 12, 27));
  assertEquals(parseMomentFormat("2027-01-03 140559", "YYYY-MM-DD HHmmss"), AFTERNOON.day);
  for (const name of ["2027-1-03 Sun", "2027-02-30 Tue", "2027-01-03 Mon", "2027-01-03 Sun copy"]) {
    assertEquals(parseMomentFormat(name, "YYYY-MM-DD ddd"), null, name);
  }
});
