// The minified build asks for a folder of locales that is not there, which stops `deno bundle`.
import untyped from "npm:moment@2.29.4/min/moment-with-locales.js";

/** The release inside Obsidian, so that names agree with its. This build of it has no types. */
export const moment: {
  locales(): string[];
  utc(parts: number[]): object;
  localeData(tag: string):
    & Record<
      "months" | "monthsShort" | "weekdays" | "weekdaysShort" | "weekdaysMin",
      (date: object, format?: string) => string
    >
    & {
      firstDayOfWeek(): number;
      firstDayOfYear(): number;
      ordinal(number: number, token: string): string | number;
      longDateFormat(token: string): string;
    };
} = untyped;
