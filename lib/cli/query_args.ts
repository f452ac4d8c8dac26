/** A field whose value may hold spaces, followed by nothing but plain words. */
const SPACED_VALUE = /^((?:file|under|prop\.[^\s:=<>!]+)[:=])([^"'():<>=@\\]+)$/i;

/**
 * The query that some shell arguments spell. The shell hands over `file:"My Notes/*"` and
 * `"file:work.org report"` alike, as one argument with a space, so both readings count.
 */
export function queryOf(args: readonly string[]): string | undefined {
  const parts = args.map((arg) => {
    const [, field, value] = SPACED_VALUE.exec(arg) ?? [];
    const spaced = value?.trim().includes(" ") && !/^\s|\s(?:(?:or|and|not)(?!\S)|\/)/i.test(value);
    return spaced ? `(${field}"${value}" or ${arg})` : arg;
  });
  return parts.join(" ") || undefined;
}
