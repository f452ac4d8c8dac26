import { literalOf } from "../value.ts";
import { drive } from "./driven.ts";
import driver from "./python_driver.py" with { type: "text" };
import { checkName, type Runner, withScript } from "./runner.ts";

export const python: Runner = {
  hasSessions: true,
  assign: (name, value, args) => `${checkName(name, args)}=${literalOf(value, "None")}`,

  run(job) {
    const { args, workshop, results } = job;
    const program = args.get("python")?.split(/\s+/) ?? job.command ??
      [Deno.build.os === "windows" ? "python" : "python3"];
    const value = results.collection === "output" ? undefined : args.get("return");
    const code = [args.get("preamble"), job.code, value && `return ${value}`].filter(Boolean).join(
      "\n",
    );
    return drive(
      job,
      withScript(program, workshop.write("py", driver)),
      workshop.write("py", `${code}\n`),
    );
  },
};
