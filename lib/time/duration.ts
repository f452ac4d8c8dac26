/** Org's duration units. `m` is a month there, but people who write `30m` mean minutes. */
const UNIT_MINUTES: Record<string, number> = {
  min: 1,
  m: 1,
  h: 60,
  d: 1440,
  w: 10_080,
  y: 525_960,
};

const PART = /\s*(?:(\d+):([0-5]\d)(?::[0-5]\d)?$|(\d+(?:\.\d+)?)\s*(min|[mhdwy]|$))/y;

/** Reads `2:00`, `90`, `1h`, `1.5h` or `1d 2h 30min` as minutes. */
export function parseDuration(written: string): number | null {
  const text = written.trim();
  if (text === "" || text.length > 64) return null;
  let minutes = 0;
  for (PART.lastIndex = 0; PART.lastIndex < text.length;) {
    const part = PART.exec(text);
    if (!part) return null;
    minutes += part[1] === undefined
      ? Number(part[3]) * UNIT_MINUTES[part[4] || "min"]
      : Number(part[1]) * 60 + Number(part[2]);
  }
  return Math.round(minutes);
}
