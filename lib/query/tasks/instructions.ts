/** A whole query as a list of instructions, with its presets and placeholders filled in. */
import { UsageError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { didYouMean } from "../../errors/suggest.ts";
import type { TasksQuerySettings } from "../../model/settings.ts";
import { PATH_PARTS } from "./blocks.ts";

export interface QueryLine {
  readonly text: string;
  readonly line: number;
}

/** `line` is in the note. For the global query it is the block's first. */
export interface Instruction extends QueryLine {
  /** What it comes from, innermost first, such as `the preset "work"`. */
  readonly sources: readonly string[];
  /** Why it could not be filled in. */
  readonly fault?: UsageError;
}

/** The note that holds a block. */
export interface QueryNote {
  readonly file: string;
  /** What its front matter puts before each block. */
  readonly extra: readonly Instruction[];
  /** A key of the front matter, in any letter case; null if it has no value. */
  property(key: string): unknown;
}

const DEFAULT_PRESETS: Readonly<Record<string, string>> = {
  this_file: "path includes {{query.file.path}}",
  this_folder: "folder includes {{query.file.folder}}",
  this_root: "root includes {{query.file.root}}",
  this_folder_only: "filter by function task.file.folder === query.file.folder",
  // These hold layout lines, which change nothing.
  hide_date_fields: "",
  hide_non_date_fields: "",
  hide_query_elements: "",
  hide_everything: "",
};

export const IGNORE_GLOBAL = /^ignore global query$/i;
const PLACEHOLDER = /\{\{((?:(?!\{\{).)*?)\}\}/g;
const PROPERTY = /^query\.file\.(property|hasProperty)\(\s*(?:'([^']*)'|"([^"]*)")\s*\)$/;

/** The global query, the note's extra instructions and then the block, which starts at `line`. */
export function instructionsOf(
  lines: readonly QueryLine[],
  line: number,
  note: QueryNote | null,
  settings: TasksQuerySettings | undefined,
): Instruction[] {
  const filler = new Filler(note, settings?.presets ?? DEFAULT_PRESETS);
  const own = [...note?.extra ?? [], ...lines.map((each) => ({ ...each, sources: [] }))];
  const filled = filler.fill(own);
  if (filled.some(({ text }) => IGNORE_GLOBAL.test(text))) return filled;
  const global = { text: settings?.globalQuery ?? "", line, sources: ["the global query"] };
  return [...filler.fill([global]), ...filled];
}

/** One instruction for each line or run of continued lines, without blank lines and comments. */
function statements(parts: readonly Instruction[]): Instruction[] {
  const whole: Instruction[] = [];
  let open: Instruction | undefined;
  for (const part of parts) {
    for (const written of part.text.split("\n")) {
      const text = written.replaceAll("\xa0", " ").trim();
      const goesOn = text.endsWith("\\") && !text.endsWith("\\\\");
      const own = text.endsWith("\\") ? text.slice(0, -1).trimEnd() : text;
      const joined = open
        ? { ...whole.pop()!, text: `${open.text} ${own}`.trim() }
        : { ...part, text: own };
      whole.push(joined);
      open = goesOn ? joined : undefined;
    }
  }
  return whole.filter(({ text, fault }) => fault || (text !== "" && text[0] !== "#"));
}

class Filler {
  readonly #note: QueryNote | null;
  readonly #presets: Readonly<Record<string, string>>;
  #left: number = LIMITS.tasksQueryLength;

  constructor(note: QueryNote | null, presets: Readonly<Record<string, string>>) {
    this.#note = note;
    this.#presets = presets;
  }

  /** A fault is kept in its place, so that the first bad instruction is the one reported. */
  fill(parts: readonly Instruction[]): Instruction[] {
    return statements(parts).flatMap((instruction) => {
      try {
        return instruction.fault ? [instruction] : this.#fillOne(instruction);
      } catch (fault) {
        if (fault instanceof UsageError) return [{ ...instruction, fault }];
        throw fault;
      }
    });
  }

  #fillOne(instruction: Instruction): Instruction[] {
    this.#spend(instruction.text);
    const inner: Instruction[] = [];
    const text = instruction.text.replace(PLACEHOLDER, (_, written: string) => {
      const value = this.#placeholder(written.trim(), instruction);
      if (typeof value === "string") return this.#spend(value);
      inner.push(...value);
      return value.map((each) => each.text).join("\n");
    });
    const failed = inner.some(({ fault }) => fault);
    if (failed || (inner.length > 0 && /^\{\{[^{}]*\}\}$/.test(instruction.text))) return inner;
    const sources = inner[0]?.sources ?? instruction.sources;
    return text.split("\n").filter((line) => line.trim() !== "").flatMap((line) => {
      const name = /^preset +(.+)/i.exec(line.trim())?.[1];
      return name
        ? this.#preset(name, instruction)
        : { ...instruction, text: line.trim(), sources };
    });
  }

  #placeholder(written: string, at: Instruction): string | Instruction[] {
    if (/^preset\.[\w$-]+$/.test(written)) return this.#preset(written.slice(7), at);
    const part = /^query\.file\.(\w+)$/.exec(written)?.[1] ?? "";
    const [, call, single, double] = PROPERTY.exec(written) ?? [];
    if (!call && !Object.hasOwn(PATH_PARTS, part)) {
      throw new UsageError(`{{${written}}} is no placeholder that daybook knows`, {
        remedy: "Use {{preset.NAME}}, or {{query.file.X}} with X one of " +
          `${Object.keys(PATH_PARTS).join(", ")}, hasProperty('key') and property('key').`,
      });
    }
    if (!this.#note) {
      throw new UsageError(`{{${written}}} needs a note, and this query is in none`, {
        remedy: "Write the value itself, or put the query in a note and use daybook dashboard.",
      });
    }
    if (!call) return PATH_PARTS[part as keyof typeof PATH_PARTS](this.#note.file);
    const key = single ?? double;
    const value = this.#note.property(key);
    if (call === "hasProperty") return String(value !== null);
    if (value === null) {
      throw new UsageError(`the note has no property "${key}"`, {
        remedy: "Give it a value in the front matter.",
      });
    }
    if (typeof value !== "string") return this.#spend(JSON.stringify(value));
    // One line may be a tag, which is no comment. Several lines are instructions.
    return /\n|\{\{/.test(value) ? this.#within(`the property "${key}"`, value, at) : value;
  }

  #preset(name: string, at: Instruction): Instruction[] {
    if (Object.hasOwn(this.#presets, name)) {
      return this.#within(`the preset "${name}"`, this.#presets[name], at);
    }
    throw new UsageError(`there is no preset "${name}"`, {
      remedy: didYouMean(name, Object.keys(this.#presets)) ??
        "Define it in the settings of Obsidian Tasks.",
    });
  }

  #within(source: string, text: string, { line, sources }: Instruction): Instruction[] {
    if (sources.includes(source) || sources.length >= LIMITS.expressionDepth) {
      const cause = sources.includes(source) ? "holds itself" : "is inside too many others";
      throw new UsageError(`${source} ${cause}`, { remedy: "Take this line out of it." });
    }
    return this.fill([{ text: this.#spend(text), line, sources: [source, ...sources] }]);
  }

  #spend(text: string): string {
    if ((this.#left -= text.length) >= 0) return text;
    throw new UsageError(`the query has more than ${LIMITS.tasksQueryLength} characters`, {
      remedy: "Shorten it, or its presets.",
    });
  }
}
