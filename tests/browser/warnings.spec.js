import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { alignment, FAULTY, open, SOUND, test, viewer } from "./support.js";

const GAP = "at 14+540.000: Gap of 30 mm in plan";
const notice = (scope) => scope.getByRole("note", { name: "Geometry errors" });
const openExportMenu = (page) => page.getByRole("button", { name: "Export" }).click();

async function saved(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await file.path());
}

test("geometry errors are shown before an export is saved, and in the saved file", async ({ page }) => {
  await open(page, FAULTY);
  await alignment(page, "Cutting").click();
  await openExportMenu(page);
  await expect(notice(page)).toContainText(GAP);

  const plan = page.getByRole("group", { name: "Plan drawing" });
  expect(String(await saved(page, plan.getByRole("button", { name: "SVG" })))).toContain("Geometry error");
  await openExportMenu(page);
  const png = await saved(page, plan.getByRole("button", { name: "PNG" }));
  const view = await page.locator("[part=plan] canvas").first().boundingBox();
  expect(png.readUInt32BE(20), "The picture grows by its banner").toBeGreaterThan(2 * view.height + 40);

  await openExportMenu(page);
  await page.getByRole("button", { name: "Preview…" }).click();
  const preview = page.getByRole("dialog");
  await expect(notice(preview)).toContainText(GAP);
  expect(String(await saved(page, preview.getByText("Save CSV")))).toContain(GAP);
});

test("located points warn until the errors are accepted", async ({ page }) => {
  await open(page, FAULTY);
  await alignment(page, "Cutting").click();
  for (const name of ["View", "Locate points…"]) await page.getByRole("button", { name, exact: true }).click();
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
  await openExportMenu(page);
  await expect(page.getByRole("group", { name: "Report" })).toBeVisible();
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
  await expect(notice(page.locator("[part=changes]"))).toContainText("<b>new</b>.ifc: Geometry error");
});
