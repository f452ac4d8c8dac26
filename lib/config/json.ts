import { ConfigError } from "../errors/errors.ts";
import { placeAt, type Source } from "./source.ts";

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"?`;
const COMMENTS = new RegExp(String.raw`${STRING}|//.*|/\*[^]*?(?:\*/|$)|\u00a0`, "g");
const TRAILING_COMMAS = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])`, "g");

/** Reads JSON with comments and trailing commas. An empty file is an empty object. */
export function parseJson(source: Source): unknown {
  // Blanking keeps every offset, so that an error can point at its spot.
  const blank = (found: string): string => found[0] === '"' ? found : " ".repeat(found.length);
  const text = source.text.replace(COMMENTS, blank).replace(TRAILING_COMMAS, blank).trimEnd();
  try {
    return JSON.parse(text || "{}");
  } catch (cause) {
    const at = faultIn(text);
    const found = at < text.length ? `an unexpected ${JSON.stringify(text[at])}` : "an early end";
    throw new ConfigError(`The settings are not valid JSON: ${found}`, {
      ...placeAt(source, Math.min(at, text.length - 1)),
      remedy: "Look for a missing comma, quote or bracket here or just before.",
      cause,
    });
  }
}

/** The length of the longest start that could go on as JSON. Not every message gives a position. */
function faultIn(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const length = (good + bad) >> 1;
    if (couldGoOn(text.slice(0, length))) good = length;
    else bad = length;
  }
  return good;
}

function couldGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    return position ? Number(position) >= start.length : message.includes("end of JSON");
  }
}
