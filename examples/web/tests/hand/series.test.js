import assert from "node:assert/strict";
import { written } from "../program.js";
import { handTest } from "./hand.js";

handTest("a click on a cell goes on with that picture", {}, async (hand) => {
  await hand.click("Foldings");
  const sheet = await hand.command();
  await hand.assertShows(written(sheet, "png"));
  await hand.click("Go on with --seed 7");
  const single = await hand.command();
  assert.equal(single, sheet.replace("1..12", "7").replace(" --sheet 4x3", ""));
  await hand.assertShows(written(single, "png"));
  await hand.back();
  assert.equal(await hand.command(), sheet);
});

const TABLE = "--order 6 --folds R,RL,RRL --angle 80,90";

handTest(
  "a series with no sheet shows as one, and the keyboard picks from it",
  { flags: TABLE },
  async (hand) => {
    await hand.focus("The picture");
    await hand.press("Tab", "Tab", "Tab", "Tab", "Tab", "Enter");
    assert.equal(await hand.command(), "dragon --order 6 --folds RL --angle 90");
  },
);

handTest("a series is saved as pages or as a sheet", { flags: TABLE }, async (hand) => {
  assert.ok((await hand.save("PDF")).bytes.equals(written(`dragon ${TABLE}`, "pdf")));
  await hand.click("PNG");
  assert.deepEqual(await hand.files(), []);
  const { bytes } = await hand.save("Use --sheet 3x2");
  assert.ok(bytes.equals(written(`dragon ${TABLE} --sheet 3x2`, "png")));
});
