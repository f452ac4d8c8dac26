/** Org's comma, which keeps a line inside a block from being a heading or a keyword. */

export function escapeLine(line: string): string {
  return line.replace(/^([ \t]*)(?=,*(?:\*|#\+))/, "$1,");
}

export function unescapeCode(text: string): string {
  return text.includes(",") ? text.replace(/(^|\n)([ \t]*),(?=,*(?:\*|#\+))/g, "$1$2") : text;
}

/** An argument of a macro, in which a comma would start the next one. */
export function escapeMacroArgument(text: string): string {
  return text.replace(/(?<!\\)(\\*),/g, "$1$1\\,").replace(/\)(?=\}\}\})/g, ")\u200b");
}

export function unescapeMacroArgument(text: string): string {
  return text.replace(/(?<!\\)(\\*)\1\\,/g, "$1,");
}

/** The target of a link. */
export function escapeLink(target: string): string {
  return target.replace(/(?<!\\)(\\*)([[\]])/g, "$1$1\\$2");
}
