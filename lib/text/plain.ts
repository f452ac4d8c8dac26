/** C0 and C1 controls, and the marks that reorder text on the screen. */
// deno-lint-ignore no-control-regex
const CONTROLS = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** A user's text as one line that a terminal cannot take for commands. */
export function plain(text: string): string {
  return text.replace(CONTROLS, (char) => char === "\t" || char === "\n" ? " " : "");
}

/** The same, but keeps line breaks and tabs. */
export function plainLines(text: string): string {
  return text.replace(CONTROLS, (char) => char === "\t" || char === "\n" ? char : "");
}

/** `1 task`, `2 tasks` */
export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}
