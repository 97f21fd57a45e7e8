import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import {
  download,
  enter,
  fact,
  goToStation,
  labels,
  open,
  PAGE,
  press,
  SOUND,
  saved,
  select,
  task,
  test,
  viewer,
} from "./support.js";

const issues = (page) => page.locator("[part=findings]");
const verdict = (page) => page.locator("[part=verdict]");

const report = async (page) => readFileSync(await download(page, "Report"), "utf8");
const outcome = (page) => page.locator("[part=design] .outcome");

test("the sample railway shows an error of design, which a lower speed cures", async ({ page }) => {
  await page.goto(PAGE);
  await page.getByRole("button", { name: "Sample railway" }).click();
  await expect(verdict(page)).toContainText("Failed The geometry passed. The design does not meet its criteria.");
  expect(await labels(page, "profile")).not.toContain("design 140");
  await verdict(page)
    .getByRole("button", { name: /Design criteria 1 error/ })
    .click();
  await expect(page.locator(".detail")).toContainText("Increase the cant to 137 mm, or reduce the speed to 137 km/h.");
  expect(await labels(page, "profile")).toContain("max 153 mm");
  expect(await report(page)).toContain("164 mm <small>max 153 mm");
  await task(page, "Design");
  await expect(fact(page, "Governed by")).toHaveText("cant deficiency");
  await page.getByText("Compare the alternatives").click();
  const permitted = page.locator("[part=design]").getByRole("row", { name: "Permitted speed" });
  await expect(permitted).toHaveText(/137 km\/h.*140 km\/h.*144 km\/h/s);
  await enter(page.getByLabel("Design speed"), "15+000=137");
  await expect(outcome(page)).toHaveText(/^\s*Passed(?! with)/);
  await expect.poll(() => page.url()).toContain("speed=15");
  await page.reload();
  await expect(outcome(page)).toHaveText(/^\s*Passed(?! with)/);
});

test("the sample road is in feet, with its sight distance and a table that leads to the drawing", async ({ page }) => {
  await page.goto(`${PAGE}?sample=road`);
  await expect(issues(page)).toContainText(/Crest curve .*K 80.*K 114/);
  await task(page, "Design");
  expect(await labels(page, "profile")).toContain("min 495 ft");
  await goToStation(page, "143+00");
  await expect(fact(page, "Sight ahead")).toHaveText("about 416 ft");
  await page.locator("[part=segments]").getByRole("row", { name: /K 140/ }).click();
  await expect(fact(page, "Station")).toHaveText("114+00.00");
  expect(await report(page)).toContain("416 ft <small>min 495 ft");
});

test("a standard is copied, edited, saved and taken again, by the panel and by the attribute", async ({
  page,
  host,
}) => {
  await open(page, SOUND);
  await select(page, "At grade");
  await task(page, "Design");
  const panel = page.locator("[part=design]");
  await panel.getByRole("combobox", { name: "Standard" }).selectOption("ebo");
  await expect(outcome(page)).toContainText("1 warning");
  await panel.getByRole("button", { name: "Edit a copy…" }).click();
  await panel.getByText("8. cant deficiency").click();
  await enter(panel.getByLabel("Value"), "0,17");
  await expect(panel.getByRole("alert")).toContainText("limit 8 (deficiency) is 0.17 mm");
  await expect(panel.getByRole("button", { name: "Save as a file" })).toBeDisabled();
  await enter(panel.getByLabel("Value"), "170");
  expect(await viewer(page, ({ model }) => model.verdict.design)).toBe("pass");
  await press(panel, "Add a limit");
  await expect(panel.getByLabel("Value")).toBeEmpty();
  await expect(panel.locator(".complaint")).toBeEmpty();
  const text = readFileSync(await saved(page, () => press(panel, "Save as a file")), "utf8");

  await panel.getByRole("button", { name: "Done" }).click();
  const choose = (own) =>
    page
      .getByLabel("File of a standard")
      .setInputFiles({ name: "own.json", mimeType: "application/json", buffer: Buffer.from(own) });
  await choose(text.replace('"clause"', '"cluase"'));
  await expect(panel.getByRole("alert")).toHaveText(/own.json: .*unknown key `cluase`.* at line \d+/);
  await choose(text.replace("170", "100"));
  await expect(panel).toContainText("max 100 mm");

  const html =
    '<chainage-viewer src="line.ifc" standard="own.json" speed="160"></chainage-viewer><script src="pkg/standalone.js"></script>';
  await page.goto(await host(".", { "index.html": html, "line.ifc": SOUND, "own.json": text }));
  await expect(issues(page)).toContainText("limit of 170 mm");
  await viewer(page, (own) => own.setAttribute("speed", "120"));
  await expect(verdict(page)).toContainText("Design criteria Passed");
  await viewer(page, (own) => own.setAttribute("standard", "absent"));
  await expect(page.getByRole("alert").first()).toContainText('There is no standard "absent"');
});

test("the API judges a design without changing the latest check", async ({ page }) => {
  await open(page, SOUND);
  const found = await viewer(page, ({ model }) => {
    const standard = model.standards().find(({ name }) => name === "tsi-inf");
    const { verdict, alignments } = model.design({ standard, speed: 160, designOf: model.find("Tunnel") });
    return [verdict.design, alignments.length, alignments[0].worst.cant.value, model.verdict.design];
  });
  expect(found).toEqual(["error", 1, 0.155, "na"]);
});

test("a typed limit gives findings, and what is typed can be read", async ({ page }) => {
  await open(page, SOUND);
  await page.locator("[part=cant]").getByRole("button", { name: "Options" }).click();
  const limit = page.getByLabel("Deficiency limit");
  await limit.fill("160");
  await page.keyboard.press("Enter");
  await expect(issues(page)).toContainText("Cant deficiency of 164 mm exceeds the limit of 160 mm");
  await expect(limit).toHaveCSS("color", "rgb(28, 36, 48)");
});
