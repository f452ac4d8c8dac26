import ignoreModule, { type Ignore, type Options } from "npm:ignore@7.0.18";

export type { Ignore };
export const ignore = ignoreModule as unknown as (options?: Options) => Ignore;
