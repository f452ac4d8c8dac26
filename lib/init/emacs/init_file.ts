/** An Emacs init file as forms: a Lisp file, or the Lisp blocks of an Org file. */
import { inheritedHeaders } from "../../blocks/block.ts";
import { parseHeader } from "../../blocks/header_args.ts";
import { org } from "../../blocks/org/syntax.ts";
import { requireSource, type Source } from "../../config/source.ts";
import { loadSyntax, syntaxNameOf } from "../../dialects/mod.ts";
import { UsageError } from "../../errors/errors.ts";
import { type Form, readForms } from "../../lisp/read.ts";
import { LispError } from "../../lisp/values.ts";
import { readSettingsOf } from "../../model/settings.ts";
import { LineIndex } from "../../text/lines.ts";

export interface InitFile {
  /** From the working directory. */
  readonly path: string;
  readonly forms: readonly Form[];
  lineOf(form: Form): number;
}

export async function readInitFile(absolute: string, cwd: string): Promise<InitFile> {
  const source = requireSource(absolute, cwd);
  const { path } = source;
  if (source.text === "\0\n") {
    throw new UsageError("This file is not text", { file: path, remedy: "Name the .el file." });
  }
  const text = syntaxNameOf(path) === "org" ? await lispOf(source) : source.text;
  const lines = new LineIndex(text);
  try {
    return { path, forms: readForms(text), lineOf: (form) => lines.placeOf(form.start).line };
  } catch (error) {
    if (!(error instanceof LispError)) throw error;
    const remedy = text === source.text
      ? error.remedy!
      : "Correct it, or give its block :tangle no.";
    throw new UsageError(error.message, { ...error.place, file: path, remedy });
  }
}

/** The code on the lines that it has in the note. It is one text, since a form may span blocks. */
async function lispOf({ path, text }: Source): Promise<string> {
  const settings = readSettingsOf({ vault: null });
  const note = (await loadSyntax(path))!.read(text, {
    file: path,
    settings,
    computedDate: () => null,
  });
  const lines: string[] = [];
  for (
    const { kind, language, section, headers, generated, line, code } of org.read(note, path).blocks
  ) {
    if (kind !== "block" || !/^(?:emacs-lisp|elisp)$/i.test(language ?? "")) continue;
    const tangle = [...inheritedHeaders(section, language), ...headers].flatMap(parseHeader)
      .findLast(([name]) => name === "tangle")?.[1];
    if (section.shelved || generated || /^"?no"?$/.test(tangle ?? "")) continue;
    code.split("\n").forEach((text, index) => lines[line + index] = text);
  }
  return lines.join("\n");
}
