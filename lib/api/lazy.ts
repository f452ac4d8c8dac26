import type { Session } from "../model/session.ts";

/** A function of `api/`, as a method of the notebook: the session is filled in. */
type Method<F, S> = F extends (session: S, ...args: infer Args) => infer Result
  ? (...args: Args) => Promise<Awaited<Result>>
  : never;

/** Makes methods of a module's functions, and loads the module when one is first called. */
export function lazyMethods<Module, Name extends keyof Module, S extends Session>(
  session: S,
  load: () => Promise<Module>,
  names: readonly Name[],
): { [Key in Name]: Method<Module[Key], S> } {
  const methods = names.map((name) => [name, async (...args: unknown[]) => {
    const method = (await load())[name] as (session: S, ...args: unknown[]) => unknown;
    return await method(session, ...args);
  }]);
  return Object.fromEntries(methods);
}
