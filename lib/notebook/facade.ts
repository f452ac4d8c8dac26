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

type Functions = Record<string, (session: Session, ...args: unknown[]) => unknown>;

/** An `import()` is slow even of a module that is loaded. */
const LOADED = new Map<Feature["load"], Promise<unknown>>();

const STARTS = new WeakMap<Notebook, () => Session>();

/** For `typed_words.ts`. */
export function sessionOf(notebook: Notebook): Session {
  return STARTS.get(notebook)!();
}

/** The public face of a notebook. It holds nothing that is not part of the promise to users. */
export function createFacade(start: () => Session): Notebook {
  const entries = FEATURES.flatMap(({ load, names }) =>
    names.map((name) => [name, async (...args: unknown[]) => {
      // Before any wait, so that a call belongs to the transaction in which it was made.
      const session = start();
      const functions = await LOADED.getOrInsertComputed(load, () => load()) as Functions;
      return await functions[name](session, ...args);
    }])
  );
  const methods: Methods = Object.fromEntries(entries);
  const { paths, now, settings: { vault: _vault, graph: _graph, ...settings } } = start();
  const notebook: Notebook = {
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
    // `Method` loses the type of the function's value.
    transaction: methods.transaction as Notebook["transaction"],
  };
  STARTS.set(notebook, start);
  return notebook;
}
