import { UsageError } from "../../lib/errors/errors.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";
import { Shares } from "../support/shares.ts";
import { matches, NOTE, queries, TASKS } from "./grammar.ts";
import { NOTES } from "./notes.ts";

const MARKS = [..."()[]{}\"'/\\|&+-*?!=<>:,.^$@# 1é😀"];
const WORDS = {
  where: "tag: is: file: prop.x prop.effort level deadline priority open soon fri +3d or not **",
  match: 'boat LEVEL ITEM={ DEADLINE "<now>" "<+1m>" \\( \\) \\| \\{2\\} [:alpha:] \\s \\1 NEXT',
};

for (const language of ["where", "match"] as const) {
  Deno.test(`any text as --${language} is read, or refused at a place inside it`, async () => {
    using box = sandbox(NOTES);
    const notebook = await box.open();
    const piece = fc.oneof(
      fc.constantFrom(...MARKS),
      fc.constantFrom(...WORDS[language].split(" ")),
    );
    const texts = fc.array(piece, { maxLength: 9 }).map((pieces) => pieces.join(""));
    const property = fc.asyncProperty(texts, async (text) => {
      try {
        await notebook.list({ [language]: text });
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        const { column = 0, length = 1 } = error.place;
        assert(column >= 1 && column + length <= text.length + 2, error.message);
      }
    });
    await fc.assert(property, runs(300));
  });
}

for (const [language, phrases] of [["where", queries], ["match", matches]] as const) {
  Deno.test(`a valid --${language} picks the tasks that its model does`, async () => {
    using box = sandbox({ "n.org": NOTE });
    const notebook = await box.open();
    const shares = new Shares();
    const property = fc.asyncProperty(phrases, async ({ text, picks }) => {
      const { items } = await notebook.list({ [language]: text, all: true, sort: "line" });
      const titles = items.filter((item) => item.keyword).map((item) => item.title);
      assertEquals(titles, TASKS.filter(picks).map((task) => task.title), text);
      // Little is learnt from a phrase that picks everything or nothing.
      shares.count(language, titles.length > 0 && titles.length < TASKS.length);
    });
    await fc.assert(property, runs(200));
    shares.assertAtLeast(0.6);
  });
}
