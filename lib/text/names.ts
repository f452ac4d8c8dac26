/** Names that users type, where `é` may be one character or two, as macOS writes it. */

const NOT_ASCII = /[^ -~]/;

/** A name with its accents composed. Most names have none, and cost nothing. */
export function composed(name: string): string {
  return NOT_ASCII.test(name) ? name.normalize() : name;
}

/** Whether two names are the same but for letter case and the encoding of accents. */
export function sameName(a: string, b: string): boolean {
  return composed(a.toLowerCase()) === composed(b.toLowerCase());
}

/** A name as it is, then with its accents encoded otherwise. */
export function spellingsOf(name: string): string[] {
  if (!NOT_ASCII.test(name)) return [name];
  return [...new Set([name, name.normalize(), name.normalize("NFD")])];
}

/** For comparing without regard to letter case, or to how accents are encoded. */
export function folded(name: string): string {
  return name.normalize().toLowerCase();
}
