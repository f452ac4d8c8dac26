import { RefusalError } from "../errors/errors.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { oneLine } from "../edit/values.ts";
import type { Piece } from "./fill.ts";
import { checkExpansion } from "./template.ts";

/** Writes typed text that comes after `lead` on its line. */
type Form = (piece: Piece, lead: string) => string;

/** From the truest to the safest. */
const FORMS: readonly Form[] = [
  (piece, lead) => continued(piece, lead, ""),
  (piece, lead) => (lead === "" ? "  " : "") + continued(piece, lead, "  "),
  ({ text }) => oneLine(text),
];

/**
 * The text to file, read as a note of its own. Typed text goes in as it is, unless it would then
 * make or hide items beside the template's own.
 */
export async function compose(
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
