const NUMBER = /^[+-]?(?:\d[\d.,]*|\.\d+)(?:e[+-]?\d+)?%?$/i;

/** Whether a spreadsheet would run this cell as a formula. */
export function looksLikeFormula(cell: string): boolean {
  return /^[=+\-@\t\r]/.test(cell) && !NUMBER.test(cell);
}

/** Rows as RFC 4180 quotes them, with `\n` line ends. A `'` keeps a formula as text. */
export function csvText(rows: readonly (readonly string[])[], separator = ","): string {
  const quoted = (written: string) => {
    const cell = looksLikeFormula(written) ? `'${written}` : written;
    const special = cell.includes(separator) || /["\r\n]/.test(cell);
    return special ? `"${cell.replaceAll('"', '""')}"` : cell;
  };
  // A row of one empty cell would be a blank line, which readers skip.
  return rows.map((row) => `${row.map(quoted).join(separator) || '""'}\n`).join("");
}
