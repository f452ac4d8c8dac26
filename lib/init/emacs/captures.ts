/** `org-capture-templates` as the `captures` setting. */
import { excerptOf } from "../../lisp/print.ts";
import { headOf, isList, isNil, type Lisp, type List, nameOf, NIL } from "../../lisp/values.ts";
import type { CaptureConfig } from "../../model/config/config.ts";
import { check, type Converter, known, listOf, skip, textOf } from "./converter.ts";

/** What Emacs takes for a template that is left empty, by its type. */
const EMPTY_TEMPLATES: ReadonlyMap<string | null, string> = new Map([
  ["entry", "* %?\n  %a"],
  ["item", "- %?"],
  ["checkitem", "- [ ] %?"],
  ["table-line", "| %? |"],
  ["plain", "%?"],
]);

export function capturesOf(templates: Lisp, converter: Converter): Record<string, CaptureConfig> {
  const captures = new Map<string, CaptureConfig>();
  converter.each(listOf(templates), (entry) => {
    const [written = NIL, description = NIL, type, target = NIL, template = NIL, ...options] =
      listOf(entry);
    const key = textOf(written);
    // A key with only a description heads a part of Emacs's menu.
    if (type === undefined) return;
    if (captures.has(key)) skip(`An earlier template has the key "${key}"`);
    const option = (name: string) => {
      const at = options.findIndex((word, index) => index % 2 === 0 && nameOf(word) === name);
      return known(at < 0 ? NIL : options[at + 1] ?? NIL);
    };
    const capture = {
      description: textOf(description),
      ...placeOf(listOf(target), nameOf(option(":tree-type")), converter),
      ...templateOf(known(template), isNil(type) ? "entry" : nameOf(type), converter),
      ...!isNil(option(":prepend")) && { prepend: true },
      ...!isNil(option(":clock-in")) && { clockIn: true },
    };
    check({ captures: { capture } });
    captures.set(key, capture);
    if (typeof template === "string" && template.includes("%(")) {
      converter.notices.push(
        `The capture template "${key}" holds a %(…), which daybook does not run.`,
      );
    }
  });
  return Object.fromEntries(captures);
}

function placeOf(target: List, treeType: string | null, converter: Converter): CaptureConfig {
  const [, first = NIL, ...rest] = target;
  // Emacs takes a variable's name for its value here.
  const text = (part: Lisp) => textOf(converter.variables.valueOf(known(part)));
  const file = () => converter.note(text(first) || inboxOf(converter));
  const headings = () => rest.length > 0 ? { heading: rest.map(text) } : {};
  const datetree = (treeType ?? "day") as CaptureConfig["datetree"];
  switch (headOf(target)) {
    case "file":
      return { file: file() };
    case "file+headline":
      return { file: file(), heading: text(rest[0] ?? NIL) };
    case "file+olp":
      return { file: file(), ...headings() };
    case "file+olp+datetree":
      return { file: file(), ...headings(), datetree };
    case "file+datetree":
      return { file: file(), datetree };
    case "file+weektree":
      return { file: file(), datetree: "week" };
    case "id":
      return { id: text(first) };
    case "clock":
      return { clock: true };
    default:
      skip(`A capture cannot have the target ${excerptOf(target)}`);
  }
}

/** What an empty file name stands for. */
function inboxOf(converter: Converter): string {
  return textOf(
    converter.variables.get("org-default-notes-file") ?? skip("org-default-notes-file is not set"),
  );
}

function templateOf(
  written: Lisp,
  type: string | null,
  converter: Converter,
): { template?: string; templateFile?: string } {
  const empty = EMPTY_TEMPLATES.get(type) ?? skip(`A capture cannot have the type ${type}`);
  if (isList(written) && headOf(written) === "file") {
    return { templateFile: converter.path(textOf(written[1] ?? NIL)) };
  }
  const template = isNil(written) ? "" : textOf(written);
  if (template.trim() === "") return { template: empty };
  // Emacs adds the bullet or the star that the type needs.
  if (type === "entry" && !/^\s*(?:\*+ |%[([])/.test(template)) {
    return { template: `* ${template}` };
  }
  const lacksBullet = type!.endsWith("item") && !/^\s*(?:[-+*]|\d+[.)])(?:\s|$)/.test(template);
  return { template: lacksBullet ? `- ${template}` : template };
}
