import type { Session } from "../session/session.ts";
import { formatDay, formatMoment } from "../time/iso.ts";
import { FEATURES } from "./features.ts";
import type { Notebook } from "./types.ts";

/** A function of an `api.ts`, as a method of the notebook: the session is filled in. */
type Method<F> = F extends (session: Session, ...args: infer Args) => infer Result
  ? (...args: Args) => Promise<Awaited<Result>>
  : never;

type Feature = (typeof FEATURES)[number];

/** Every feature's methods, which the compiler holds against `Notebook`. */
type Methods = {
  [Each in Feature as Each["names"][number]]: unknown;
} extends infer Names ? {
    [Name in keyof Names]: Method<
      Extract<Awaited<ReturnType<Feature["load"]>>, Record<Name, unknown>>[Name]
    >;
  }
  : never;

/** The public face of a notebook. It holds nothing that is not part of the promise to users. */
export function createFacade(start: () => Session): Notebook {
  const entries = FEATURES.flatMap(({ load, names }) =>
    names.map((name) => [name, async (...args: unknown[]) => {
      const functions = await load() as Record<
        string,
        (session: Session, ...args: unknown[]) => unknown
      >;
      return await functions[name](start(), ...args);
    }])
  );
  const methods: Methods = Object.fromEntries(entries);
  const { paths, now, settings: { vault: _vault, ...settings } } = start();
  return {
    root: paths.root,
    settings,
    get now() {
      return formatMoment(now());
    },
    get today() {
      return formatDay(now().today);
    },
    files: () => start().notes.files(),
    ...methods,
    // The overloads only tie the kind of report to `by`.
    clockReport: methods.clockReport as Notebook["clockReport"],
  };
}
