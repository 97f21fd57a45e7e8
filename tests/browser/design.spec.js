import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { alignment, fact, goToStation, labels, open, PAGE, SOUND, test, viewer } from "./support.js";

const tab = (page, name) => page.locator(".tabs").getByRole("button", { name }).click();
const issues = (page) => page.locator("[part=findings]");
const verdict = (page) => page.locator("[part=verdict]");

async function saved(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return readFileSync(await download.path(), "utf8");
}

async function report(page) {
  await page.getByRole("button", { name: "Export" }).click();
  return saved(page, () => page.getByRole("group", { name: "Report" }).getByRole("button").click());
}

test("the sample railway shows an error of design, which a lower speed cures", async ({ page }) => {
  await page.goto(PAGE);
  await page.getByRole("button", { name: "Sample railway" }).click();
  await expect(verdict(page)).toContainText("Failed The geometry passed. The design does not meet its criteria.");
  expect(await labels(page, "profile")).not.toContain("design 140");
  await verdict(page)
    .getByRole("button", { name: /Design criteria 1 error/ })
    .click();
  await expect(page.locator(".detail")).toContainText("Increase the cant to 137 mm, or reduce the speed to 137 km/h.");
  await expect(fact(page, "Governed by")).toHaveText("cant deficiency");
  expect(await labels(page, "profile")).toContain("max 153 mm");
  expect(await report(page)).toContain("164 mm <small>max 153 mm");
  await tab(page, "Design");
  const permitted = page.locator("[part=design]").getByRole("row", { name: "Permitted speed" });
  await expect(permitted).toHaveText(/137 km\/h.*140 km\/h.*144 km\/h/);
  await page.locator("[part=design]").getByLabel("Speed").fill("15+000=137");
  await expect(verdict(page)).toContainText("Design criteria Passed");
  await expect.poll(() => page.url()).toContain("speed=15");
  await page.reload();
  await expect(verdict(page)).toContainText("Design criteria Passed");
});

test("the sample road is in feet, with its sight distance and a table that leads to the drawing", async ({ page }) => {
  await page.goto(`${PAGE}?sample=road`);
  await expect(issues(page)).toContainText(/Crest curve .*K 80.*K 114/);
  await tab(page, "Design");
  expect(await labels(page, "profile")).toContain("min 495 ft");
  await goToStation(page, "143+00");
  await expect(fact(page, "Sight ahead")).toHaveText("about 416 ft");
  await page.getByRole("button", { name: "Table of elements…" }).click();
  await page.locator("[part=segments]").getByRole("row", { name: /K 140/ }).click();
  await expect(fact(page, "Station")).toHaveText("114+00.00");
  expect(await report(page)).toContain("416 ft <small>min 495 ft");
});

test("a standard is copied, edited, saved and taken again, by the panel and by the attribute", async ({
  page,
  host,
}) => {
  await open(page, SOUND);
  await alignment(page, "At grade").click();
  await tab(page, "Design");
  const panel = page.locator("[part=design]");
  await panel.getByRole("combobox", { name: "Standard" }).selectOption("ebo");
  await expect(verdict(page)).toContainText("Design criteria 1 warning");
  await panel.getByRole("button", { name: "Edit a copy…" }).click();
  await panel.getByText("8. cant deficiency").click();
  await panel.getByLabel("Value").fill("0,17");
  await expect(panel.getByRole("alert")).toContainText("limit 8 (deficiency) is 0.17 mm");
  await expect(panel.getByRole("button", { name: "Save as a file" })).toBeDisabled();
  await panel.getByLabel("Value").fill("170");
  await expect(verdict(page)).toContainText("Design criteria Passed");
  const text = await saved(page, () => panel.getByRole("button", { name: "Save as a file" }).click());

  await panel.getByRole("button", { name: "Done" }).click();
  const choose = (own) =>
    page
      .getByLabel("File of a standard")
      .setInputFiles({ name: "own.json", mimeType: "application/json", buffer: Buffer.from(own) });
  await choose(text.replace('"clause"', '"cluase"'));
  await expect(panel.getByRole("alert")).toHaveText(/own.json: .*unknown key `cluase`.* at line \d+/);
  await choose(text.replace("170", "100"));
  await expect(issues(page)).toContainText("limit of 100 mm");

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
