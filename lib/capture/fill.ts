/** Turns a template into the text to file. All questions are asked here, before any lock is held. */
import { runningItems } from "../edit/clock/running.ts";
import { oneLine, readPlannedDate, readTags, readText } from "../edit/values.ts";
import { RefusalError, UsageError } from "../errors/errors.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { weekStartOf } from "../session/read_when.ts";
import type { Session } from "../session/session.ts";
import { formatActive, formatInactive } from "../syntax/org/timestamp_write.ts";
import type { Moment, TimedMoment } from "../time/civil.ts";
import { strftime } from "../time/strftime.ts";
import { checkExpansion, type Prompt, type Token, tokensOf } from "./template.ts";
import type { CaptureOptions } from "./types.ts";

/** A stretch of the result. The user's text may have to bend so as to stay text; the template's never. */
interface Piece {
  readonly text: string;
  readonly typed: boolean;
  /** What precedes it on its line is repeated before each further line, as for `%i`. */
  readonly prefixed?: boolean;
}

interface Filling {
  readonly session: Session;
  readonly options: CaptureOptions;
  readonly text: string;
  readonly moment: TimedMoment;
}

const UNNAMED_QUESTIONS: Record<string, string> = {
  g: "Tags",
  t: "Date",
  u: "Date",
  c: "Text",
  l: "Link",
};

/** The text for a file, read as a note of its own, and the properties that `%^{NAME}p` asked for. */
export async function fill(
  template: string,
  file: string,
  filling: Filling,
): Promise<{ captured: ParsedNote; properties: ReadonlyMap<string, string> }> {
  const tokens = tokensOf(template);
  const properties = new Map<string, string>();
  const answers = new Map<Token, string>();
  const numbered: string[] = [];
  for (const token of tokens) {
    if (token.type !== "prompt") continue;
    const answer = await answerOf(token, filling);
    if (token.letter === "") numbered.push(answer);
    if (token.letter === "p" && answer !== "") properties.set(token.question, answer);
    answers.set(token, await written(token.letter, answer, filling));
  }

  const has = (letter: string) =>
    tokens.some((token) => token.type === "letter" && token.letter === letter);
  // TEXT is never dropped: without a %? it is the initial content, or else the last line.
  const { text, options } = filling;
  const textIsInitial = !has("?") && has("i") && options.initial === undefined;
  const initial = textIsInitial ? text : readText(options.initial ?? "");
  const pieces: Piece[] = [];
  let size = 0;
  for (const token of tokens) {
    const piece = token.type === "prompt"
      ? { text: answers.get(token)!, typed: true }
      : token.type === "answer"
      ? { text: numbered[token.number - 1] ?? "", typed: true }
      : await pieceOf(token, initial, filling);
    checkExpansion(size += piece.text.length);
    pieces.push(piece);
  }
  if (!has("?") && !textIsInitial && text !== "") pieces.push({ text, typed: true });
  return { captured: await compose(filling.session, file, pieces), properties };
}

export function formatted(session: Session, format: string, moment: Moment): string {
  const { settings, zone } = session;
  const weekStart = weekStartOf(settings);
  return strftime(format, moment, { locale: settings.locale, weekStart, zone });
}

async function pieceOf(
  token: Exclude<Token, { type: "prompt" | "answer" }>,
  initial: string,
  filling: Filling,
): Promise<Piece> {
  const { session, moment } = filling;
  if (token.type === "text") return { text: token.text, typed: false };
  if (token.type === "format") {
    return { text: formatted(session, token.format, moment), typed: false };
  }
  if (token.type === "variable") {
    const fallback = token.name === "link" ? filling.options.link : undefined;
    return { text: readText(variable(filling, token.name) ?? fallback ?? ""), typed: true };
  }
  if (token.letter === "i") return { text: initial, typed: true, prefixed: true };
  if ("tTuU".includes(token.letter)) {
    return { text: stamp(token.letter, { day: moment.day, time: null }, moment), typed: false };
  }
  return { text: readText(await valueOf(token.letter, filling)), typed: true };
}

async function valueOf(letter: string, filling: Filling): Promise<string> {
  const { session, options: { link = "" }, text } = filling;
  const described = (description: string | undefined) =>
    link && (description ? `[[${link}][${description}]]` : `[[${link}]]`);
  switch (letter) {
    case "?":
      return text;
    case "a":
    case "A":
      return described(variable(filling, "description"));
    case "l":
      return described(undefined);
    case "L":
      return link;
    case "n":
      return variable(filling, "name") ?? session.env("NAME") ?? session.env("USER") ??
        session.env("USERNAME") ?? "";
    case "f":
      return session.paths.cwd.split(/[\\/]/).at(-1)!;
    case "F":
      return session.paths.cwd;
    case "k":
    case "K": {
      const [item] = await runningItems(session);
      if (!item || letter === "k") return item?.title ?? "";
      const address = item.id
        ? `id:${item.id}`
        : `file:${session.paths.absolute(item.file)}::*${item.title}`;
      return `[[${address}][${item.title}]]`;
    }
    default:
      return variable(filling, "clipboard") ?? "";
  }
}

function variable({ options }: Filling, name: string): string | undefined {
  const wanted = name.trim().toLowerCase();
  return Object.entries(options.variables ?? {}).find(([key]) => key.toLowerCase() === wanted)?.[1];
}

async function answerOf({ question, choices, letter }: Prompt, filling: Filling): Promise<string> {
  const name = question.trim() || (UNNAMED_QUESTIONS[letter.toLowerCase()] ?? "Text");
  const { prompter } = filling.session;
  const hint = choices.length > 1 ? ` (${choices.filter(Boolean).join(", ")})` : "";
  const answer = variable(filling, name) ?? await prompter?.text(name + hint, choices[0]);
  // Tags, dates and properties can do without an answer.
  const optional = letter !== "" && !"CL".includes(letter);
  if (answer !== undefined || choices.length > 0 || optional) {
    return readText(answer || (choices[0] ?? ""));
  }
  throw new UsageError(`The template asks for "${name}", and there is no terminal to ask on`, {
    remedy: `Answer with --var '${name}=…'.`,
  });
}

/** An answer as its kind of prompt writes it. */
async function written(
  letter: string,
  answer: string,
  { session, moment }: Filling,
): Promise<string> {
  if (letter === "" || letter === "C") return answer;
  if (letter === "p") return "";
  if (letter === "L") return answer && `[[${answer}]]`;
  if ("gG".includes(letter)) {
    const tags = readTags(answer.split(/[\s:]+/));
    return tags.length > 0 ? `:${tags.join(":")}:` : "";
  }
  const date = answer === ""
    ? { day: moment.day, time: null }
    : await readPlannedDate(session, answer);
  return stamp(letter, date, moment);
}

/** A capital letter asks for a time, and `now` stands in for a missing one. */
function stamp(letter: string, { day, time }: Moment, now: TimedMoment): string {
  const date = { day, time: time ?? ("TU".includes(letter) ? now.time : null) };
  return "tT".includes(letter) ? formatActive(date) : formatInactive(date);
}

/** Writes typed text that comes after `lead` on its line. */
type Form = (piece: Piece, lead: string) => string;

/** From the truest to the safest. */
const FORMS: readonly Form[] = [
  (piece, lead) => continued(piece, lead, ""),
  (piece, lead) => (lead === "" ? "  " : "") + continued(piece, lead, "  "),
  ({ text }) => oneLine(text),
];

/** Typed text goes in as it is, unless it would then make or hide items beside the template's own. */
async function compose(
  session: Session,
  file: string,
  pieces: readonly Piece[],
): Promise<ParsedNote> {
  const read = (form: Form) => session.notes.parse(file, joined(pieces, form));
  const meant = (await read(() => "text")).items.length;
  for (const form of FORMS) {
    const note = await read(form);
    if (note.text.trim() === "") {
      throw new RefusalError("There is nothing to capture", { remedy: "Give some TEXT." });
    }
    if (note.items.length === meant) return note;
  }
  throw new RefusalError("The text would be read as an item of its own", {
    remedy: "Put a word before it, or use `daybook add`.",
  });
}

function continued({ text, prefixed }: Piece, lead: string, indent: string): string {
  const prefix = prefixed ? lead : "";
  const lines = text.split("\n");
  checkExpansion(text.length + lines.length * prefix.length);
  return lines.map((line, i) =>
    i === 0 ? line : line === "" ? prefix.trimEnd() : prefix + indent + line
  ).join("\n");
}

/** A line that an empty escape leaves blank goes, and so do the spaces that it leaves at an end. */
function joined(pieces: readonly Piece[], form: Form): string {
  const lines: string[] = [];
  let line = "";
  let emptied = false;
  const endLine = () => {
    if (!emptied || line.trim() !== "") lines.push(emptied ? line.trimEnd() : line);
    [line, emptied] = ["", false];
  };
  for (const piece of pieces) {
    emptied ||= piece.typed && piece.text === "";
    const text = piece.typed && piece.text !== "" ? form(piece, line) : piece.text;
    for (const [i, part] of text.split("\n").entries()) {
      if (i > 0) endLine();
      line += part;
    }
  }
  if (line !== "") endLine();
  return lines.map((text) => `${text}\n`).join("");
}
