/** Finds a capture's settings and its template, and splits that into text and escapes. */
import { ConfigError, RefusalError, UsageError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { CaptureConfig } from "../model/config/config.ts";
import { recipeContext } from "../session/recipe_context.ts";
import type { Session } from "../session/session.ts";
import { cleanText } from "../text/lines.ts";

export type Token =
  | { readonly type: "text"; readonly text: string }
  /** `%?`, `%U` and the other escapes of one character. */
  | { readonly type: "letter"; readonly letter: string }
  | { readonly type: "format"; readonly format: string }
  | { readonly type: "variable"; readonly name: string }
  | { readonly type: "answer"; readonly number: number }
  | Prompt;

/** `%^{Question|default|other}`, perhaps with a letter that says what is asked for. */
export interface Prompt {
  readonly type: "prompt";
  readonly question: string;
  readonly choices: readonly string[];
  readonly letter: string;
}

const ESCAPE =
  /\\%|%(?:([?tTuUiaAlLcxkKnfF])|<([^<>\n]+)>|:([\w-]+)|\\([1-9]\d?)|\^\{([^{}\n]*)\}([gGtTuUCLp]?)|\^([gGtTuUCL]))/g;

export function captureNamed(session: Session, name: string): CaptureConfig {
  const captures = session.settings.captures ?? {};
  if (Object.hasOwn(captures, name)) return captures[name];
  const known = Object.entries(captures).map(([key, { description }]) =>
    description ? `${key} (${description})` : key
  );
  throw new UsageError(`There is no capture template "${name}"`, {
    remedy: didYouMean(name, Object.keys(captures)) ??
      (known.length > 0
        ? `Choose among ${known.join(", ")}.`
        : `Define it under "captures" in daybook.config.json.`),
  });
}

export async function readTemplate(
  session: Session,
  name: string,
  capture: CaptureConfig,
  text: string,
): Promise<string> {
  const setting = `captures.${name}`;
  const read = (path: string): string => {
    const file = session.paths.resolve(path);
    const content = session.notes.text(file);
    if (content !== null) return content;
    throw new ConfigError(`A file that "${setting}" names is missing`, {
      file: session.paths.shown(file),
      remedy: "Create it, or correct its path from the notebook's root.",
    });
  };
  let template = capture.templateFile === undefined ? capture.template : read(capture.templateFile);
  if (template === undefined) {
    throw new ConfigError(`"${setting}" has no template`, {
      remedy: `Give it a "template" or a "templateFile".`,
    });
  }
  if (typeof template === "function") {
    template = await template({ ...recipeContext(session), text });
  }
  let size = template.length;
  return cleanText(template).replace(/(?<!\\)%\[([^[\]\n]+)\]/g, (_, path) => {
    const content = read(path).slice(0, -1);
    checkExpansion(size += content.length);
    return content;
  });
}

export function checkExpansion(size: number): void {
  if (size <= LIMITS.expansion) return;
  throw new RefusalError(`The capture grows past ${LIMITS.expansion} characters`, {
    remedy: "Shorten the template, or what it inserts.",
  });
}

export function tokensOf(template: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  for (const match of template.matchAll(ESCAPE)) {
    const [written, letter, format, name, number, prompt, asks, asksAlone] = match;
    tokens.push({ type: "text", text: template.slice(at, match.index) });
    at = match.index + written.length;
    if (letter) tokens.push({ type: "letter", letter });
    else if (format) tokens.push({ type: "format", format });
    else if (name) tokens.push({ type: "variable", name });
    else if (number) tokens.push({ type: "answer", number: Number(number) });
    else if (written === "\\%") tokens.push({ type: "text", text: "%" });
    else {
      const [question, ...choices] = (prompt ?? "").split("|");
      tokens.push({ type: "prompt", question, choices, letter: asks ?? asksAlone });
    }
  }
  tokens.push({ type: "text", text: template.slice(at) });
  return tokens;
}
