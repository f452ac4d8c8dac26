import type { ExtractClock } from "../types.ts";
import type { Style } from "./document.ts";

/** The marks that are not seen, and may reorder what is. */
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;
// deno-lint-ignore no-control-regex
const UNSAFE_IN_HTML = /[&<>"'\x00-\x08\x0b\x0c\x0e-\x1f\x7f]/g;
const ENTITY_NAMES = new Map([["&", "amp"], ["<", "lt"], [">", "gt"], ['"', "quot"], ["'", "#39"]]);

export const MARKDOWN: Style = {
  start: (title) => `# ${title}\n\n`,
  division: (level, title) => `${"#".repeat(level)} ${title}\n\n`,
  sectionEnd: "\n",
  heading: (level, text) =>
    `${"#".repeat(level)} ${text.replace(INVISIBLE, "").replace(/[\\`*_#[\]<>|]/g, "\\$&")}\n`,
  field: (name, value, isCode) => `**${name}:** ${isCode ? code(value) : value}\n`,
  clocks: (clocks) =>
    `\n**Clock:**\n${clocks.map((clock) => `- ${clockText(clock, code)}\n`).join("")}`,
  content: (text) => text === "" ? "\n" : `\n${text}\n\n`,
  end: "",
};

export const HTML: Style = {
  start: (title) => `<html><body><h1>${title}</h1>\n`,
  division: (level, title) => element(`h${level}`, title),
  sectionEnd: "",
  heading: (level, text) => element(`h${level}`, text),
  field: (name, value) => `<p><strong>${name}:</strong> ${htmlText(value)}</p>\n`,
  clocks: (clocks) =>
    "<p><strong>Clock:</strong></p>\n<ul>\n" +
    `${clocks.map((clock) => element("li", clockText(clock, String))).join("")}</ul>\n`,
  content: (text) => text === "" ? "" : element("p", text),
  end: "</body></html>\n",
};

function clockText(
  { start, end, duration }: ExtractClock,
  stamp: (text: string) => string,
): string {
  if (end === undefined) return `${stamp(start)} (active)`;
  return `${stamp(start)} → ${stamp(end)}${duration ? ` (${duration})` : ""}`;
}

function code(text: string): string {
  return `\`${text}\``;
}

function element(tag: string, text: string): string {
  return `<${tag}>${htmlText(text)}</${tag}>\n`;
}

function htmlText(text: string): string {
  return text.replace(INVISIBLE, "").replace(
    UNSAFE_IN_HTML,
    (char) => ENTITY_NAMES.has(char) ? `&${ENTITY_NAMES.get(char)};` : "",
  );
}
