import { RefusalError } from "../errors/errors.ts";
import { unquote } from "./brackets.ts";
import type { HeaderArgs } from "./header_args.ts";
import { isLisp, lispRefusal } from "./lisp.ts";

/** What `u+x` and the like start from. */
const BASE_MODE = 0o644;
const BITS: Readonly<Record<string, number>> = {
  u: 0o700,
  g: 0o070,
  o: 0o007,
  a: 0o777,
  r: 0o444,
  w: 0o222,
  x: 0o111,
};

/** Reads `o755`, `#o755`, `(identity #o755)`, `rwxr-xr-x` or `u+x,go-r`. */
export function fileMode(args: HeaderArgs, name: string): number | undefined {
  const written = args.raw(name);
  if (written === undefined) return undefined;
  const text = unquote(written) ?? written;
  const octal = /^(?:#?o|0)([0-7]{3})$|^\(identity\s+#o0?([0-7]{3})\)$/.exec(text);
  if (octal) return parseInt(octal[1] ?? octal[2], 8);
  if (/^(?:[r-][w-][x-]){3}$/.test(text)) {
    return parseInt(text.replace(/\w/g, "1").replaceAll("-", "0"), 2);
  }
  const clauses = text.split(",").map((clause) => /^([ugoa]*)([-+=])([rwx]*)$/.exec(clause));
  if (clauses.every((clause) => clause !== null)) {
    return clauses.reduce((mode, [, who, operator, rights]) => {
      const [whose, what] = [who || "a", rights].map((letters) =>
        [...letters].reduce((sum, letter) => sum | BITS[letter], 0)
      );
      return operator === "-"
        ? mode & ~(whose & what)
        : (operator === "=" ? mode & ~whose : mode) | (whose & what);
    }, BASE_MODE);
  }
  if (isLisp(text)) throw lispRefusal(name, text, args.place);
  // Emacs reads a bare 755 as a decimal number, which no one who writes it means.
  throw new RefusalError(`:${name} does not take "${text}"`, {
    ...args.place,
    remedy: "Write the mode as o755, rwxr-xr-x or u+x.",
  });
}
