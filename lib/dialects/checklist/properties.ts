import { RefusalError } from "../../errors/errors.ts";
import { sameName } from "../../text/names.ts";
import { parseDay } from "../../time/iso.ts";
import { withoutWords } from "../markdown/line_edits.ts";
import { inlineText } from "../markdown/user_text.ts";
import { withField, withoutFields, withValue, withWords } from "./fields.ts";
import { FIELD_NAMES, isValueOf, parseTaskLine } from "./task_line.ts";

/** Fields with a command of their own. */
const COMMANDS = new Map([
  ["priority", "priority"],
  ["repeat", "schedule --repeat"],
  ["scheduled", "schedule"],
  ["due", "deadline"],
  ["completion", "done"],
  ["cancelled", "cancel"],
]);

/** A key of Obsidian Tasks sets that field, and any other a Dataview field within the text. */
export function withProperty(
  body: string,
  key: string,
  typed: string | null,
  dataview: boolean,
): string {
  const same = (name: string) => sameName(name, key);
  const name = FIELD_NAMES.find(same);
  const value = typed === null ? null : inlineText(typed);
  if (name && COMMANDS.has(name)) {
    throw new RefusalError(`"${key}" is a field of the task, not a property`, {
      remedy: `Use \`daybook ${COMMANDS.get(name)}\`.`,
    });
  }
  if (name) {
    if (value === null) return withoutFields(body, name);
    const dated = name === "start" || name === "created";
    if (dated ? parseDay(value) !== null : isValueOf(name, value)) {
      return withField(
        body,
        name,
        name === "dependsOn" ? value.replace(/\s/g, "") : value,
        dataview,
      );
    }
    const form = name === "onCompletion" ? "keep or delete" : "letters, digits, - and _";
    throw new RefusalError(`The field ${name} cannot hold "${value}"`, {
      remedy: `Give it ${dated ? "a date such as 2026-03-10" : form}.`,
    });
  }
  const before = parseTaskLine(body);
  const present = before.extras.filter((field) => same(field.name));
  if (value === null) return withoutWords(body, present);
  const result = present[0]
    ? withValue(body, present[0], value)
    : withWords(body, `  [${key}:: ${value}]`);
  const { extras, fields, tags } = parseTaskLine(result);
  const holds = extras.find((field) => same(field.name))?.value === value;
  if (holds && fields.length === before.fields.length && tags.length <= before.tags.length) {
    return result;
  }
  throw new RefusalError(`A checklist line cannot hold [${key}:: ${value}]`, {
    remedy: "Use a key of letters and digits, and a value without brackets, tags or task emoji.",
  });
}
