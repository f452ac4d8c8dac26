import { type Files, sandbox } from "../support/sandbox.ts";

/** Lines may also be joined by `|`. */
export const component = (name: string, ...lines: string[]) =>
  [`BEGIN:${name}`, ...lines.flatMap((line) => line.split("|")), `END:${name}`].join("\r\n");

export const event = (title: string, ...lines: string[]) =>
  component("VEVENT", `SUMMARY:${title}`, ...lines);

export const calendar = (...parts: string[]) =>
  `${component("VCALENDAR", "VERSION:2.0", ...parts)}\r\n`;

export const settings = (calendars: object, more = {}) => ({
  "daybook.config.json": JSON.stringify({ calendars, ...more }),
});

/** A notebook with the calendar `team`. */
export const withCalendar = (text: string | Uint8Array, files: Files = {}) =>
  sandbox({
    ...settings({ team: { path: "team.ics", tags: ["office"] } }),
    "team.ics": text,
    ...files,
  });

/** An agenda's rows as `03-10 09:00-10:00 Title`, and its warnings. */
export async function shown(text: string | Uint8Array, from: string, to: string, timeZone = "UTC") {
  using box = withCalendar(text);
  const warnings: string[] = [];
  const onWarning = ({ file, line, message }) => warnings.push(`${file}:${line} ${message}`);
  const rows = await (await box.open({ timeZone, onWarning })).agenda({ from, to });
  const brief = rows.map(({ date, time, endTime, title }) =>
    `${date.slice(5)} ${time ?? ""}-${endTime ?? ""} ${title}`
  );
  return { rows: brief, warnings };
}
