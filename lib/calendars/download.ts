/** Fetches a calendar. Its URL is a secret, so no error here holds it, or a cause that might. */
import { DaybookError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { VERSION } from "../model/version.ts";
import { concat } from "../store/encoding.ts";
import { isWholeCalendar } from "./ical/components.ts";

interface Download {
  readonly bytes: Uint8Array;
  readonly etag: string | null;
}

/** Null for what is not the address of a calendar. */
export function addressOf(url: string): URL | null {
  const address = URL.parse(url.trim().replace(/^webcals?:/i, "https:"));
  return address && /^https?:$/.test(address.protocol) ? address : null;
}

const CHECK_URL = "Check its url in the settings.";
const TRY_AGAIN = "Check the network, and try again.";

const CAUSES: readonly (readonly [RegExp, cause: string])[] = [
  [/dns error|lookup address/i, "its name was not found"],
  [/refused/i, "the connection was refused"],
  [/certificate/i, "its certificate is not trusted"],
  [/redirect/i, "its redirects lead nowhere"],
  [/--allow-net/, "Deno does not allow it"],
];

/** Null if the copy with this `etag` is still current. */
export async function download(
  url: string,
  etag: string | null,
  limits: { readonly calendarBytes: number; readonly syncTime: number } = LIMITS,
): Promise<Download | null> {
  const address = addressOf(url);
  if (!address) {
    throw new DaybookError("its url is no https, http or webcal address", { remedy: CHECK_URL });
  }
  const failure = (what: string, remedy: string) =>
    new DaybookError(`${address.host} ${what}`, { remedy });
  const signal = AbortSignal.timeout(limits.syncTime);
  try {
    const headers = new Headers({ "User-Agent": `daybook/${VERSION}` });
    if (etag !== null) headers.set("If-None-Match", etag);
    const response = await fetch(address, { headers, signal });
    if (!response.ok) {
      await response.body?.cancel();
      if (response.status === 304 && etag !== null) return null;
      const remedy = response.status < 500 ? CHECK_URL : "Try again later.";
      throw failure(`answered with status ${response.status}`, remedy);
    }
    const parts: Uint8Array[] = [];
    let size = 0;
    for await (const part of response.body ?? []) {
      if ((size += part.length) > limits.calendarBytes) {
        throw failure(`sent more than ${limits.calendarBytes / 2 ** 20} MB`, CHECK_URL);
      }
      parts.push(part);
    }
    const bytes = concat(parts);
    if (isWholeCalendar(bytes)) return { bytes, etag: response.headers.get("ETag") };
    throw failure("sent something that is no calendar", "Give the address of its .ics file.");
  } catch (error) {
    if (error instanceof DaybookError) throw error;
    if (signal.aborted) throw failure(`took over ${limits.syncTime / 1000} seconds`, TRY_AGAIN);
    const { message, cause } = error as Error;
    const known = CAUSES.find(([pattern]) => pattern.test(`${message} ${cause}`));
    throw failure(`could not be reached: ${known?.[1] ?? "the connection failed"}`, TRY_AGAIN);
  }
}
