export const utf8 = (text: string) => new TextEncoder().encode(text);
export const latin = (text: string) => Uint8Array.from(text, (char) => char.charCodeAt(0));
export const utf16 = (text: string, little: boolean) =>
  Uint8Array.from(
    text.split("").flatMap((char) => {
      const pair = [char.charCodeAt(0) >> 8, char.charCodeAt(0) & 255];
      return little ? pair.reverse() : pair;
    }),
  );

/** The ways in which editors and systems save the same text. */
export const FORMS: Record<string, (text: string) => Uint8Array> = {
  "a byte-order mark": (text) => utf8(`\ufeff${text}`),
  "CRLF": (text) => utf8(text.replaceAll("\n", "\r\n")),
  "CRLF converted twice": (text) => utf8(text.replaceAll("\n", "\r\r\n")),
  "lone CRs": (text) => utf8(text.replaceAll("\n", "\r")),
  "no final newline": (text) => utf8(text.slice(0, -1)),
  "CRLF and no final newline": (text) => utf8(text.slice(0, -1).replaceAll("\n", "\r\n")),
  "UTF-16LE": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`, true),
  "UTF-16BE": (text) => utf16(`\ufeff${text}`, false),
  "UTF-16LE without a mark": (text) => utf16(text, true),
  "Windows-1252": latin,
};
