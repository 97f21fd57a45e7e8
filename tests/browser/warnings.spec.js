import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { download, exportDialog, FAULTY, open, press, SOUND, saved, select, task, test, viewer } from "./support.js";

const GAP = "at 14+540.000: Gap of 30 mm in plan";
const notice = (scope) => scope.getByRole("note", { name: "Geometry errors" });

test("geometry errors are shown before an export is saved, and in the saved file", async ({ page }) => {
  await open(page, FAULTY);
  await select(page, "Cutting");
  const picture = async (Format) => readFileSync(await download(page, "Drawings", { Drawing: "Plan view", Format }));
  expect(String(await picture("SVG"))).toContain("Geometry error");
  const view = await page.locator("[part=plan] canvas").first().boundingBox();
  expect((await picture("PNG")).readUInt32BE(20), "The picture grows by its banner").toBeGreaterThan(
    2 * view.height + 40,
  );

  const dialog = await exportDialog(page, "Stakeout");
  await expect(notice(dialog)).toContainText(GAP);
  expect(readFileSync(await saved(page, () => press(dialog, "Save file")), "utf8")).toContain(GAP);
});

test("located points warn until the errors are accepted", async ({ page }) => {
  await open(page, FAULTY);
  await select(page, "Cutting");
  await task(page, "Survey");
  await page.getByRole("textbox", { name: "Points" }).fill("12+040 -2.5");
  await page.getByRole("button", { name: "Locate", exact: true }).click();
  await expect(notice(page)).toContainText(GAP);

  const left = await viewer(page, ({ model }) => {
    for (const index of model.causes.keys()) model.accept(index, "Agreed with the client");
    return model.warnings("stakeout");
  });
  expect(left).toEqual([]);
  await expect(notice(page)).toHaveCount(0);
});

test("a file without errors has no notice, until it is compared with one that has some", async ({ page }) => {
  await open(page, SOUND);
  await expect((await exportDialog(page, "Stakeout")).locator("pre")).toBeVisible();
  await expect(notice(page)).toHaveCount(0);
  await page.keyboard.press("Escape");

  const compare = async ({ model }, text) => {
    const other = await Chainage.load(new File([text], "<b>new</b>.ifc"));
    const { warnings } = await model.compare(other);
    const heard = [];
    model.export("differences", { onWarning: (warning) => heard.push(warning) });
    return { warnings, heard };
  };
  const { warnings, heard } = await viewer(page, compare, FAULTY);
  expect(warnings.join(" ")).toContain(GAP);
  expect(heard).toEqual(warnings);
  await task(page, "Compare");
  await expect(notice(page.locator("[part=changes]"))).toContainText("<b>new</b>.ifc: Geometry error");
});
