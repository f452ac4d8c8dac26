/** Seeded notebooks, with the agenda rows that each must give, worked out without daybook's code. */

export const NOW = "2026-03-10T09:30";
export const DIALECTS = ["org", "markdown-org", "md-agenda", "checklist"] as const;

type Dialect = typeof DIALECTS[number];

interface Task {
  readonly title: string;
  readonly open: boolean;
  readonly kind: "scheduled" | "deadline";
  /** Days from today, or null for no date. */
  readonly offset: number | null;
  readonly weekly: boolean;
}

export interface Shape {
  readonly files: number;
  readonly tasksPerFile?: number;
  readonly dialects?: readonly Dialect[];
}

export interface Generated {
  readonly dir: string;
  /** `TITLE REASON DATE` for each row of the seven days from `NOW`, sorted. */
  readonly rows: readonly string[];
  readonly tasks: number;
  /** The ref of an open task in an Org file. */
  readonly openRef: string;
}

const TODAY = Temporal.PlainDate.from(NOW);
const BYTES_PER_TASK = 600;
const WORDS = ("the garden plan needs more thought before spring and we talked about budget " +
  "travel notes from review café meeting with team report draft letter bank kitchen window " +
  "morning walk reading chapter idea for later").split(" ");

/** Mulberry32. */
function randomFrom(seed: number): (below: number) => number {
  return (below) => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % below;
  };
}

const stamps = new Map<number, string>();

/** `2026-03-10 Tue` */
function stampAt(offset: number): string {
  if (!stamps.has(offset)) {
    const date = TODAY.add({ days: offset });
    stamps.set(offset, `${date} ${"MonTueWedThuFriSatSun".substr(date.dayOfWeek * 3 - 3, 3)}`);
  }
  return stamps.get(offset)!;
}

const dateAt = (offset: number): string => stampAt(offset).slice(0, 10);

const WRITERS: Record<Dialect, (task: Task) => string> = {
  "org"({ title, open, kind, offset, weekly }) {
    const planning = offset === null ? "" : [
      open ? "" : `CLOSED: [${stampAt(offset)} 17:05] `,
      `${kind.toUpperCase()}: <${stampAt(offset)}${weekly ? " +1w" : ""}>\n`,
    ].join("");
    return `** ${open ? "TODO" : "DONE"} ${title} :work:\n${planning}`;
  },
  "markdown-org"({ title, open, kind, offset, weekly }) {
    const planning = offset === null ? "" : [
      `\`${kind.toUpperCase()}: <${stampAt(offset)}${weekly ? " +1w" : ""}>\`\n`,
      open ? "" : `\`CLOSED: [${stampAt(offset)} 17:05]\`\n`,
    ].join("");
    return `## ${open ? "TODO" : "DONE"} ${title}\n${planning}`;
  },
  "md-agenda"({ title, open, kind, offset, weekly }) {
    const key = kind === "scheduled" ? "Scheduled" : "Deadline";
    const planning = offset === null ? "" : [
      open ? "" : `- Completion: \`${dateAt(offset)} 17:05\`\n`,
      `- ${key}: \`${dateAt(offset)} 00:00${weekly ? " +1w" : ""}\`\n`,
    ].join("");
    return `## ${open ? "TODO" : "DONE"}: ${title} #work\n${planning}`;
  },
  "checklist"({ title, open, kind, offset, weekly }) {
    const fields = offset === null ? "" : [
      weekly ? " 🔁 every week" : "",
      ` ${kind === "scheduled" ? "⏳" : "📅"} ${dateAt(offset)}`,
      open ? "" : ` ✅ ${dateAt(offset)}`,
    ].join("");
    return `- [${open ? " " : "x"}] ${title} #work${fields}\n`;
  },
};

function rowsOf({ title, open, kind, offset, weekly }: Task, dialect: Dialect): string[] {
  if (offset === null || !open) return [];
  const isMdAgenda = dialect === "md-agenda";
  const warning = kind === "deadline" ? (isMdAgenda ? 30 : 14) : (isMdAgenda ? 10 : 0);
  const rows: [string, number][] = [];
  if (offset < 0) rows.push([`${kind}-past`, 0]);
  if (offset > 0 && offset <= warning) rows.push([`${kind}-soon`, 0]);
  for (let day = 0; day < 7; day++) {
    const repeats = weekly && day > Math.max(0, offset) && (day - offset) % 7 === 0;
    if (day === offset || repeats) rows.push([kind, day]);
  }
  return rows.map(([reason, day]) => `${title} ${reason} ${dateAt(day)}`);
}

/**
 * Ten years of notes: 600 bytes for each task, mostly prose. One task in twenty is open; half of
 * those have a date, from 30 days ago to 90 ahead, and a tenth of these repeat weekly.
 */
export function generate(dir: string, shape: Shape): Generated {
  const { files, tasksPerFile = 5, dialects = DIALECTS } = shape;
  const random = randomFrom(2026);
  const words = (count: number): string =>
    Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(" ");
  const prose = Array.from({ length: 500 }, () => `${words(13)}.\n`);
  const rows: string[] = [];
  let openRef = "";
  for (let number = 0; number < files; number++) {
    const dialect = dialects[number % dialects.length];
    const folder = `${2016 + (number % 10)}/${Math.floor(number / 1000)}`;
    const file = `${folder}/note-${number}.${dialect === "org" ? "org" : "md"}`;
    let text = `${dialect === "org" ? "*" : "#"} Notes ${number}\n\n`;
    for (let index = 0; index < tasksPerFile; index++) {
      const open = random(20) === 0;
      const task: Task = {
        title: `${words(4)} ${number}-${index}`,
        open,
        kind: random(2) === 0 ? "scheduled" : "deadline",
        offset: !open ? -1 - random(3650) : random(2) === 0 ? null : random(121) - 30,
        weekly: open && random(10) === 0,
      };
      if (open && dialect === "org") openRef ||= `${file}:${text.split("\n").length}`;
      rows.push(...rowsOf(task, dialect));
      let entry = `${WRITERS[dialect](task)}\n`;
      while (entry.length < BYTES_PER_TASK - 40) entry += prose[random(prose.length)];
      text += `${entry}\n`;
    }
    Deno.mkdirSync(`${dir}/${folder}`, { recursive: true });
    Deno.writeTextFileSync(`${dir}/${file}`, text);
  }
  return { dir, rows: rows.sort(), tasks: files * tasksPerFile, openRef };
}
