/** Reads the top-level paragraphs and code blocks under a heading. */
import { PROPERTIES_INFO } from "../../../dialects/markdown_org/body.ts";
import {
  type Block,
  type BlockLine,
  blockLines,
  type Document,
} from "../../../syntax/markdown/block.ts";
import type { Warn } from "../context.ts";
import type { ExtractClock } from "../types.ts";
import { clocksIn } from "./clocks.ts";
import type { Inlines } from "./inlines.ts";
import { type Dated, readOpening } from "./stamps.ts";

/** One file, and how to read it. */
export interface Reading extends Document {
  readonly inlines: Inlines;
  /** Whether Russian weekdays become English. */
  readonly russian: boolean;
  readonly warn: Warn;
}

export interface Section {
  dated?: Dated;
  created?: string;
  readonly paragraphs: string[];
  readonly clocks: ExtractClock[];
  readonly properties: Map<string, string>;
}

export async function readSection(reading: Reading, body: readonly Block[]): Promise<Section> {
  const { text, blocks, inlines, russian } = reading;
  const section: Section = { paragraphs: [], clocks: [], properties: new Map() };
  for (const block of body) {
    if (block.kind === "paragraph") {
      const pieces = await inlines.piecesOf(block);
      const textsOf = (kind: string) => pieces.flatMap((one) => one.kind === kind ? one.text : []);
      const prose = textsOf("text").join("").trim();
      if (prose !== "") section.paragraphs.push(prose);
      takeCode(section, textsOf("code"), russian);
    } else if (block.kind === "fence" || block.kind === "code") {
      const lines = blockLines(text, blocks, block);
      if (text.slice(block.textStart, block.textEnd) === PROPERTIES_INFO) {
        for (const line of lines) takeProperty(section, line, reading.warn);
      } else takeCode(section, [unwrapped(lines.map((line) => line.text).join("\n"))], russian);
    }
  }
  return section;
}

/** Within a block the first timestamp wins, and it replaces that of an earlier block. */
function takeCode(section: Section, codes: readonly string[], russian: boolean): void {
  const openings = codes.map((code) => readOpening(code, russian));
  section.dated = openings.find(({ dated }) => dated)?.dated ?? section.dated;
  section.created = openings.find(({ created }) => created)?.created ?? section.created;
  for (const code of codes) for (const clock of clocksIn(code)) section.clocks.push(clock);
}

/** A code block's text without the equal runs of backticks that may stand around it. */
function unwrapped(code: string): string {
  const text = code.trim();
  const [ticks] = /^`*/.exec(text)!;
  const wrapped = text.endsWith(ticks) && text.at(-ticks.length - 1) !== "`";
  return wrapped ? text.slice(ticks.length) : text;
}

function takeProperty({ properties }: Section, { text, line }: BlockLine, warn: Warn): void {
  const colon = text.indexOf(":");
  const key = text.slice(0, Math.max(0, colon)).trim();
  if (key !== "") properties.set(key, text.slice(colon + 1).trim());
  else if (text.trim() !== "") {
    warn({
      line,
      rule: "bad-property",
      message: `The property line "${text.trim()}" has no ${colon < 0 ? "colon" : "key"}`,
      remedy: "Write it as KEY: value.",
    });
  }
}
