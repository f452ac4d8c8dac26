/** Seeded notebooks, with the agenda rows that each must give, worked out without daybook's code. */

export const NOW = "2026-03-10T09:30";
export const DIALECTS = ["org", "markdown-org", "md-agenda", "checklist"] as const;

type Dialect = typeof DIALECTS[number];

export interface Task {
  readonly file: string;
  readonly line: number;
  readonly title: string;
  readonly open: boolean;
  readonly kind: "scheduled" | "deadline";
  /** Days from today. */
  readonly offset: number;
  readonly weekly: boolean;
  readonly habit: boolean;
  readonly id: string | null;
  readonly tagged: boolean;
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
  readonly tasks: readonly Task[];
  /** The note that each note links to. */
  readonly linked: readonly string[];
}

const TODAY = Temporal.PlainDate.from(NOW);
const BYTES_PER_TASK = 600;
/** One note in a hundred has it. */
export const RARE_WORD = "harbour";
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

export const dateAt = (offset: number): string => stampAt(offset).slice(0, 10);

const WRITERS: Record<Dialect, (task: Task) => string> = {
  "org"({ title, open, kind, offset, weekly, habit, id }) {
    const properties = (habit ? ":STYLE: habit\n" : "") + (id ? `:ID: ${id}\n` : "");
    const planning = [
      open ? "" : `CLOSED: [${stampAt(offset)} 17:05] `,
      `${kind.toUpperCase()}: <${stampAt(offset)}${weekly ? " +1w" : ""}>\n`,
      properties && `:PROPERTIES:\n${properties}:END:\n`,
    ].join("");
    return `** ${open ? "TODO" : "DONE"} ${title} :work:\n${planning}`;
  },
  "markdown-org"({ title, open, kind, offset, weekly }) {
    const planning = [
      `\`${kind.toUpperCase()}: <${stampAt(offset)}${weekly ? " +1w" : ""}>\`\n`,
      open ? "" : `\`CLOSED: [${stampAt(offset)} 17:05]\`\n`,
    ].join("");
    return `## ${open ? "TODO" : "DONE"} ${title}\n${planning}`;
  },
  "md-agenda"({ title, open, kind, offset, weekly }) {
    const key = kind === "scheduled" ? "Scheduled" : "Deadline";
    const planning = [
      open ? "" : `- Completion: \`${dateAt(offset)} 17:05\`\n`,
      `- ${key}: \`${dateAt(offset)} 00:00${weekly ? " +1w" : ""}\`\n`,
    ].join("");
    return `## ${open ? "TODO" : "DONE"}: ${title} #work\n${planning}`;
  },
  "checklist"({ title, open, kind, offset, weekly }) {
    const fields = [
      weekly ? " 🔁 every week" : "",
      ` ${kind === "scheduled" ? "⏳" : "📅"} ${dateAt(offset)}`,
      open ? "" : ` ✅ ${dateAt(offset)}`,
    ].join("");
    return `- [${open ? " " : "x"}] ${title} #work${fields}\n`;
  },
};

function rowsOf({ title, open, kind, offset, weekly }: Task, dialect: Dialect): string[] {
  if (!open) return [];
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
 * Ten years of notes: 600 bytes for each task, mostly prose, and a link to another note. One task in
 * five is open, with a date from 10 days ago to 300 ahead, and a tenth of these repeat weekly.
 */
export function generate(dir: string, shape: Shape): Generated {
  const { files, tasksPerFile = 5, dialects = DIALECTS } = shape;
  const random = randomFrom(2026);
  const words = (count: number): string =>
    Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(" ");
  const prose = Array.from({ length: 500 }, () => `${words(13)}.\n`);
  const dialectOf = (number: number): Dialect => dialects[number % dialects.length];
  const folderOf = (number: number): string => `${2016 + number % 10}/${Math.floor(number / 1000)}`;
  const fileOf = (number: number): string =>
    `${folderOf(number)}/note-${number}.${dialectOf(number) === "org" ? "org" : "md"}`;
  const rows: string[] = [];
  const tasks: Task[] = [];
  const linked: string[] = [];
  for (let number = 0; number < files; number++) {
    const [dialect, file, other] = [dialectOf(number), fileOf(number), fileOf(random(files))];
    const isOrg = dialect === "org";
    const link = isOrg ? `[[file:../../${other}][this]]` : `[this](../../${other})`;
    const aside = number % 100 === 0 ? ` on the ${RARE_WORD}` : "";
    let text = `${isOrg ? "*" : "#"} Notes ${number}\n\nSee ${link}${aside}.\n\n`;
    let line = 5;
    linked.push(other);
    for (let index = 0; index < tasksPerFile; index++) {
      const open = random(5) === 0;
      const kind = random(2) === 0 ? "scheduled" : "deadline";
      const offset = open ? random(311) - 10 : -1 - random(3650);
      const weekly = open && random(10) === 0;
      const task: Task = {
        ...{ file, line, open, kind, offset, weekly },
        title: `${words(4)} ${number}-${index}`,
        habit: isOrg && weekly && kind === "scheduled" && offset > 200,
        id: isOrg && random(10) === 0 ? `task-${number}-${index}` : null,
        tagged: dialect !== "markdown-org",
      };
      tasks.push(task);
      rows.push(...rowsOf(task, dialect));
      let entry = `${WRITERS[dialect](task)}\n`;
      while (entry.length < BYTES_PER_TASK - 50) entry += prose[random(prose.length)];
      text += `${entry}\n`;
      line += entry.split("\n").length;
    }
    Deno.mkdirSync(`${dir}/${folderOf(number)}`, { recursive: true });
    Deno.writeTextFileSync(`${dir}/${file}`, text);
  }
  return { dir, rows: rows.sort(), tasks, linked };
}
