/** `#+BEGIN: clocktable`, in Emacs's layout. */
import { Decimal } from "../../deps/decimal.ts";
import { propertyOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import type { ContentPart, Row } from "../../model/table.ts";
import { withoutLinks } from "../../syntax/org/inline.ts";
import { inheritedProperty, keywordsOf } from "../../syntax/org/keywords.ts";
import { formatInactive } from "../../syntax/org/timestamp_write.ts";
import { momentAt } from "../../time/civil.ts";
import { parseDuration } from "../../time/duration.ts";
import { printf } from "../../text/printf.ts";
import {
  clockedTimes,
  clockScope,
  clockSteps,
  clockWindow,
  type Covered,
  type Window,
} from "./clock_scope.ts";
import type { Parameters } from "./parameters.ts";
import {
  inactive,
  linkTo,
  matcher,
  orgDuration,
  type Refill,
  stampCell,
  type Writer,
} from "./refill.ts";

/** Each step looks at every item. */
const MOST_VISITS = 50_000_000;

export const clockTable: Writer = {
  parameters:
    ("maxlevel scope block tstart tend wstart mstart step stepskip0 fileskip0 match emphasize " +
      "lang link narrow indent filetitle hidefiles tcolumns level sort compact timestamp tags " +
      "properties inherit-props formula").split(" "),

  async write(refill, parameters) {
    const { sections, several } = await clockScope(refill, parameters);
    const counts = await matcher(refill, parameters);
    const formula = parameters.text("formula");
    const tableFor = (window: Window) => {
      const timed = sections.map((section) => ({
        ...section,
        ...clockedTimes(section, window, refill.session.zone, counts),
      }));
      return {
        rows: clockRows(refill, parameters, timed, several),
        formulas: formula === "%" ? null : formula,
        empty: timed.every(({ total }) => total === 0),
      };
    };

    const window = clockWindow(parameters, refill.now);
    const steps = clockSteps(parameters, window);
    if (steps === null) {
      const period = window.label === null ? "" : `, for ${window.label}.`;
      const caption = `#+CAPTION: ${termsOf(parameters).summary} ${
        formatInactive(refill.now)
      }${period}`;
      return [caption, tableFor(window)];
    }
    if (steps.length * sections.reduce((sum, { items }) => sum + items.length, 0) > MOST_VISITS) {
      parameters.refuse(
        "The clock table has too many steps",
        "Take a longer :step, or a shorter period.",
      );
    }
    return steps.flatMap((step, index): ContentPart[] => {
      const table = tableFor(step);
      if (table.empty && parameters.flag("stepskip0")) {
        return index === steps.length - 1 ? [""] : [];
      }
      return [
        "",
        `${step.label} ${formatInactive({ day: momentAt(step.from).day, time: null })}`,
        table,
      ];
    });
  },
};

const TERMS = new Map([
  ["en", "File|L|Timestamp|Headline|Time|ALL|Total time|File time|Clock summary at"],
  ["de", "Datei|E|Zeitstempel|Kopfzeile|Dauer|GESAMT|Gesamtdauer|Dateizeit|Erstellt am"],
  ["es", "Archivo|N|Fecha y hora|Tarea|Duración|TODO|Duración total|Tiempo archivo|Generado el"],
  [
    "fr",
    "Fichier|N|Horodatage|En-tête|Durée|TOUT|Durée totale|Durée fichier|Horodatage sommaire à",
  ],
  ["nl", "Bestand|N|Tijdstip|Rubriek|Duur|ALLES|Totale duur|Bestandstijd|Klok overzicht op"],
]);

function termsOf(parameters: Parameters) {
  const terms = TERMS.get(parameters.text("lang") ?? "") ?? TERMS.get("en")!;
  const [file, level, stamp, headline, time, all, total, fileTime, summary] = terms.split("|");
  return { file, level, stamp, headline, time, all, total, fileTime, summary };
}

function clockRows(
  refill: Refill,
  parameters: Parameters,
  sections: readonly (Covered & ReturnType<typeof clockedTimes>)[],
  several: boolean,
): Row[] {
  const terms = termsOf(parameters);
  const compact = parameters.flag("compact");
  const maxLevel = parameters.number("maxlevel") ?? 2;
  const named = several && !parameters.flag("hidefiles");
  const narrow = parameters.has("narrow") ? parameters.text("narrow") : "40!";
  if (narrow && !/^\d+!?$/.test(narrow)) {
    parameters.refuseValue("narrow", "a width such as 40 or 40!");
  }
  const cut = narrow && (narrow.endsWith("!") || parameters.flag("link"))
    ? parseInt(narrow)
    : Infinity;
  const percent = parameters.text("formula") === "%";
  const leading = leadingColumns(parameters, named);

  const listed = sections.map(({ items, minutes }) =>
    items.filter((item) => item.level > 0 && item.level <= maxLevel && minutes.has(item))
  );
  const deepest = listed.flat().reduce((most, { level }) => Math.max(most, level), 1);
  const timeColumns = compact ? 1 : Math.min(deepest, parameters.number("tcolumns") || Infinity);
  const total = sections.reduce((sum, section) => sum + section.total, 0);
  const { bold, italic, levelIndent } = refill.syntax;

  const blank = () => leading.map(() => "");
  const row = (before: string[], title: string, time: string, level: number, share: string) => {
    const times = Array.from(
      { length: timeColumns },
      (_, i) => i + 1 === Math.min(level, timeColumns) ? time : "",
    );
    return [...before, title, ...times, ...percent ? [share] : []];
  };
  const share = (minutes: number) => printf("%.1f", new Decimal(total && 100 * minutes / total));
  const sumRow = (before: string[], title: string, minutes: number) =>
    row(before, title, bold + orgDuration(minutes) + bold, 1, share(minutes));

  const rows: Row[] = narrow && cut === Infinity ? [row(blank(), `<${narrow}>`, "", 1, "")] : [];
  const [beforeTotal, totalTitle] = [blank(), bold + terms.total + bold];
  const allAt = named && leading.length > 1 ? 1 : null;
  if (allAt) beforeTotal[allAt] = terms.all;
  rows.push(
    row(leading.map(([title]) => title), terms.headline, terms.time, 1, "%"),
    "hline",
    sumRow(beforeTotal, named && !allAt ? `${terms.all} ${totalTitle}` : totalTitle, total),
  );

  sections.forEach(({ note, minutes, total: fileTotal }, index) => {
    if (total === 0 || (fileTotal === 0 && (!named || parameters.flag("fileskip0")))) return;
    rows.push("hline");
    if (named) {
      const title = parameters.flag("filetitle") ? keywordsOf(note).get("TITLE")?.join(" ") : null;
      const before = blank().with(0, title ?? note.file.slice(note.file.lastIndexOf("/") + 1));
      rows.push(sumRow(before, bold + terms.fileTime + bold, fileTotal));
    }
    const entries = listed[index].map((item) => {
      const mark = parameters.flag("emphasize") ? [bold, italic][item.level - 1] ?? "" : "";
      const title = parameters.flag("link")
        ? linkTo(refill, item, shortened(inactive(item.title), cut))
        : shortened(inactive(headline(item).replace(/^COMMENT /, "")), cut);
      const indent = compact || parameters.flag("indent", true) ? levelIndent(item.level) : "";
      const time = minutes.get(item)!;
      const before = leading.map(([, cell]) => cell(item, note));
      return row(
        before,
        indent + mark + title + mark,
        mark + orgDuration(time) + mark,
        item.level,
        share(time),
      );
    });
    for (const entry of sorted(entries, parameters)) rows.push(entry);
  });
  return rows;
}

type Column = [title: string, cell: (item: ParsedItem, note: ParsedNote) => string];

/** The columns before the headline. */
function leadingColumns(parameters: Parameters, named: boolean): Column[] {
  const terms = termsOf(parameters);
  const stamps = ["SCHEDULED", "DEADLINE", "TIMESTAMP", "TIMESTAMP_IA"];
  const optional: [boolean, Column][] = [
    [named, [terms.file, () => ""]],
    [parameters.flag("level") && !parameters.flag("compact"), [
      terms.level,
      ({ level }) => `${level}`,
    ]],
    [parameters.flag("timestamp"), [
      terms.stamp,
      (item) => stamps.map((name) => stampCell(item, name)).find(Boolean) ?? "",
    ]],
    [parameters.flag("tags"), ["Tags", ({ tags }) => tags.join(", ")]],
  ];
  const inherit = parameters.flag("inherit-props");
  return optional.filter(([shown]) => shown).map(([, column]) => column).concat(
    parameters.list("properties").map((key): Column => [
      key,
      (item, note) =>
        inactive((inherit ? inheritedProperty(note, item, key) : propertyOf(item, key)) ?? ""),
    ]),
  );
}

/** The title with its progress cookie, which Emacs leaves in. */
function headline({ title, progress, text }: ParsedItem): string {
  const line = text.slice(0, text.indexOf("\n"));
  const cookie = progress && /\[\d*(?:%|\/\d*)\]/.exec(line)?.[0];
  if (!cookie) return title;
  return line.includes(`${cookie} ${title}`) ? `${cookie} ${title}` : `${title} ${cookie}`;
}

/** Cuts at a word's end where it can, and never through a link. */
function shortened(title: string, width: number): string {
  const text = [...withoutLinks(title)];
  if (text.length <= width) return title;
  const space = text.lastIndexOf(" ", width - 3);
  return `${text.slice(0, space > 1 ? space : Math.max(0, width - 3)).join("").trimEnd()}...`;
}

/** `:sort (2 . ?T)`: by letters, numbers or times, and backwards for a capital. */
function sorted(rows: string[][], parameters: Parameters): string[][] {
  const written = parameters.list("sort").join(" ");
  if (written === "") return rows;
  const [, column, type] = /^([1-9]\d*) \. \?([ant])$/i.exec(written) ??
    parameters.refuseValue("sort", "a column and one of a, n, t, A, N and T, as in (2 . ?T)");
  const key = (row: string[]) => {
    const text = withoutLinks(row[Number(column) - 1] ?? "").replace(/^[*/]+|[*/]+$/g, "")
      .toLowerCase();
    return /a/i.test(type) ? text : (/t/i.test(type) ? parseDuration(text) : parseFloat(text)) || 0;
  };
  const sign = type === type.toLowerCase() ? 1 : -1;
  return rows.toSorted((a, b) => key(a) < key(b) ? -sign : key(a) > key(b) ? sign : 0);
}
