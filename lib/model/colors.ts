const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/** The words of a colour setting, with their ANSI codes. */
const COLOR_WORDS: ReadonlyMap<string, string> = new Map([
  ["default", ""],
  ["bold", "1"],
  ["dim", "2"],
  ["italic", "3"],
  ["underline", "4"],
  ["inverse", "7"],
  ["gray", "90"],
  ["grey", "90"],
  ...HUES.flatMap((hue, i): [string, string][] => [
    [hue, `${30 + i}`],
    [`dark${hue}`, `2;${30 + i}`],
    [`light${hue}`, `${90 + i}`],
  ]),
]);

/** The ANSI code of a setting such as `bold red` or `#ffaa00`; null when it is no colour. */
export function colorCode(setting: string): string | null {
  const codes = setting.toLowerCase().split(" ").map((word) => {
    const hex = /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})$/.exec(word);
    return hex
      ? `38;2;${hex.slice(1).map((part) => parseInt(part, 16)).join(";")}`
      : COLOR_WORDS.get(word);
  });
  return codes.includes(undefined) ? null : codes.filter(Boolean).join(";");
}
