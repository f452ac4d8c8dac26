/** A key by its name, such as `up` or `ctrl-c`; one typed character; or pasted text. */
export type Key = { readonly name: string } | { readonly paste: string };

const NAMES: Readonly<Record<string, string>> = {
  "\r": "enter",
  "\n": "enter",
  "\t": "tab",
  "\x7f": "backspace",
  "\b": "backspace",
  "\x1b": "escape",
  "[A": "up",
  "[B": "down",
  "[C": "right",
  "[D": "left",
  "[H": "home",
  "[1~": "home",
  "[F": "end",
  "[4~": "end",
  "[7~": "home",
  "[8~": "end",
  "[3~": "delete",
  "[1;5D": "word-left",
  "[1;3D": "word-left",
  "[1;5C": "word-right",
  "[1;3C": "word-right",
  "\x1bb": "word-left",
  "\x1bf": "word-right",
  "\x1b\x7f": "ctrl-w",
  "[5~": "pageup",
  "[6~": "pagedown",
  "[Z": "shift-tab",
};

const TOKEN =
  // deno-lint-ignore no-control-regex
  /\x1b\[200~(.*?)\x1b\[201~|(\x1b\[200~.*|\x1b\[[\d;]*$)|\x1b([[O][\d;]*[@-~])|\x1b[bf\x7f]|./gsu;

/** The keys in what a terminal sent, and the start of a sequence whose end is still to come. */
export function decodeKeys(input: string): { keys: Key[]; rest: string } {
  const keys: Key[] = [];
  for (const [token, paste, rest, sequence] of input.matchAll(TOKEN)) {
    if (rest !== undefined) return { keys, rest };
    if (paste !== undefined) keys.push({ paste });
    else if (sequence !== undefined) {
      keys.push({ name: NAMES[`[${sequence.slice(1)}`] ?? "unknown" });
    } else keys.push({ name: NAMES[token] ?? nameOf(token) });
  }
  return { keys, rest: "" };
}

function nameOf(char: string): string {
  return char < " " ? `ctrl-${String.fromCharCode(char.charCodeAt(0) + 96)}` : char;
}
