/** What a `TZID` stands for: an IANA zone, else one of Windows, else the file's own `VTIMEZONE`. */
import { findIana } from "../../deps/windows_iana.ts";
import { countWhile } from "../../text/lines.ts";
import { isZone } from "../../time/now.ts";
import { type Component, propertiesOf, Unreadable, valueOf } from "./components.ts";
import { readRule, TooMany } from "./rule.ts";
import { DAY, type Offsets, readTime } from "./values.ts";

/** The zones of one calendar. The files of a folder repeat the same few, which are read once. */
export class Zones {
  readonly #named = new Map<string, Offsets | null>();
  readonly #defined = new Map<string, Offsets | null>();

  /** Null for a name that is unknown. `definitions` are the `VTIMEZONE`s of its file. */
  find(name: string, definitions: ReadonlyMap<string, Component>): Offsets | null {
    const named = this.#named.getOrInsertComputed(name, namedZone);
    const definition = definitions.get(name);
    if (named || !definition) return named;
    const text = JSON.stringify(definition.children.map(({ lines }) => [...lines]));
    return this.#defined.getOrInsertComputed(text, () => definedZone(definition));
  }
}

function namedZone(name: string): Offsets | null {
  const iana = isZone(name) ? name : findIana(name, "001")[0];
  if (!iana) return null;
  return (instant) =>
    new Temporal.ZonedDateTime(BigInt(instant) * 10n ** 9n, iana)
      .offsetNanoseconds / 1e9;
}

/** The changes of a defined zone are listed this far beyond the latest time that was asked for. */
const LISTED_AHEAD = 20 * 365 * DAY;

function definedZone({ children, fault }: Component): Offsets | null {
  if (fault || children.length === 0) return null;
  try {
    const observances = children.map(readObservance);
    const list = (end: number) =>
      observances.flatMap((changesUpTo) => changesUpTo(end)).sort((a, b) => a.at - b.at);
    let listedTo = LISTED_AHEAD;
    let changes = list(listedTo);
    return (instant) => {
      if (instant + DAY > listedTo) changes = list(listedTo = instant + LISTED_AHEAD);
      return changes[countWhile(changes, ({ at }) => at <= instant) - 1]?.to ?? changes[0].from;
    };
  } catch (error) {
    if (error instanceof Unreadable || error instanceof TooMany) return null;
    throw error;
  }
}

/** A change of the clocks at an instant, from one offset to another. */
interface Change {
  readonly at: number;
  readonly from: number;
  readonly to: number;
}

/** A `STANDARD` or `DAYLIGHT` component, as the changes that it makes up to a time. */
function readObservance(observance: Component): (end: number) => Change[] {
  const [from, to] = ["TZOFFSETFROM", "TZOFFSETTO"].map((name) => {
    const parts = /^([+-])(\d\d)(\d\d)(\d\d)?$/.exec(valueOf(observance, name));
    if (!parts) throw new Unreadable(`has an unreadable ${name}`);
    const [hours, minutes, seconds] = parts.slice(2).map((part) => Number(part ?? 0));
    return (parts[1] === "-" ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
  });
  const start = readTime(valueOf(observance, "DTSTART"), "DTSTART", () => from);
  const rules = propertiesOf(observance, "RRULE").map(({ value }) => readRule(value, start));
  const dates = propertiesOf(observance, "RDATE").flatMap(({ value }) => value.split(","))
    .map((text) => readTime(text, "RDATE").wall);
  return (end) =>
    [start.wall, ...dates, ...rules.flatMap((rule) => rule(start.wall, end))]
      .map((wall) => ({ at: wall - from, from, to }));
}
