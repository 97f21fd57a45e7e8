import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { BASE, drop, PAGE, test } from "./support.js";

const RIDGE = readFileSync("tests/fixtures/terrain.xml", "utf8");
const SURFACE = RIDGE.slice(RIDGE.indexOf("<Surface "), RIDGE.indexOf("</Surfaces>"));
const TWO_SURFACES = RIDGE.replace(SURFACE, SURFACE + SURFACE.replace("Slope", "Rock").replaceAll(" 58<", " 38<"));

const viewer = (page) => page.locator("chainage-viewer");
const surfaceName = (page) => viewer(page).evaluate(({ model }) => model?.ground?.surface ?? null);
const groundAt = (page, distance) =>
  viewer(page).evaluate(({ model }, distance) => model.sample(model.alignments[0].id, distance).ground, distance);

async function openLine(page) {
  await page.goto(PAGE);
  await drop(page, BASE);
  await expect(page.locator(".result")).toContainText("Passed");
}

test("the sample railway opens with its terrain, and its options are compared by cut and fill", async ({ page }) => {
  await page.goto(`${PAGE}?sample=sound`);
  await expect(page.locator(".bar > .legend li")).toHaveText([/cut to 5\.62 m/, /cut to 9\.53 m/, /cut to 17\.00 m/]);
  const inked = () =>
    page.locator("[part=plan] canvas[role=img]").evaluate((canvas) => {
      const drawn = [...canvas.parentElement.querySelectorAll("canvas")].map((each) => each.toDataURL().length);
      return drawn.reduce((sum, size) => sum + size);
    });
  const withContours = await inked();
  await page.getByRole("button", { name: "Ground", exact: true }).click();
  await page.locator(".ground-menu").getByLabel("Show contours in the plan").uncheck();
  await expect.poll(inked).toBeLessThan(withContours * 0.7);
  await page.getByLabel("No ground").check();
  await expect.poll(() => surfaceName(page)).toBe(null);
});

test("a dropped terrain becomes the ground of the open file, and of its repaired copy", async ({ page }) => {
  await openLine(page);
  await drop(page, RIDGE, "ridge.xml", []);
  await expect.poll(() => surfaceName(page)).toBe("Slope");
  await expect(page.locator(".file-name")).toHaveText("line.ifc");
  await viewer(page).evaluate((element) => Object.assign(element, { alignment: "#100", cursor: 80 }) && null);
  await expect(page.locator(".readout")).toContainText("7.20 m cut");
  const inCopy = await viewer(page).evaluate(async ({ model }) => (await model.fix()).model.sample(100, 80).ground);
  expect(inCopy).toBeCloseTo(58);
});

test("of several surfaces the user chooses one by name", async ({ page }) => {
  await openLine(page);
  await drop(page, TWO_SURFACES, "site.xml", []);
  await page.getByRole("alert").getByRole("button", { name: "Rock" }).click();
  await expect.poll(() => groundAt(page, 80)).toBeCloseTo(38);
  await page.getByRole("button", { name: "Ground", exact: true }).click();
  await page.getByLabel("Slope (site.xml)").check();
  await expect.poll(() => groundAt(page, 80)).toBeCloseTo(58);
});

test("a terrain that misses the line says how far away it is, and the ground before it stays", async ({ page }) => {
  await openLine(page);
  await drop(page, RIDGE, "ridge.xml", []);
  await expect.poll(() => surfaceName(page)).toBe("Slope");
  await drop(page, RIDGE.replaceAll(">-50 ", ">-5100 ").replaceAll(">50 ", ">-5000 "), "far.xml", []);
  await expect(page.getByRole("alert")).toContainText("It is about 5 km away.");
  expect(await groundAt(page, 80)).toBeCloseTo(58);
});

test("a terrain without an open file says what to do", async ({ page }) => {
  await page.goto(PAGE);
  await drop(page, RIDGE, "ridge.xml", []);
  await expect(page.getByRole("alert")).toContainText("open an alignment and then drop this file");
});

test("a link names the terrain and its surface, and a line far from it gets a note", async ({ page, host }) => {
  const deep = TWO_SURFACES.replace(/ (\d\d)<\/P>/g, " -4$1</P>");
  const url = await host(".", { "line.ifc": BASE, "site.xml": deep });
  await page.goto(`${url}?v=2&src=line.ifc&ground=site.xml&surface=Rock`);
  await expect.poll(() => surfaceName(page)).toBe("Rock");
  expect(await viewer(page).evaluate(({ model }) => model.findings.map(({ rule }) => rule))).toEqual([
    "ground-distance",
  ]);
  expect(await viewer(page).evaluate(({ place }) => place)).toMatchObject({ ground: "site.xml", surface: "Rock" });
});

test("reading a terrain can be cancelled, and the model then has none", async ({ page }) => {
  await openLine(page);
  const outcome = await viewer(page).evaluate(async ({ model }, text) => {
    const controller = new AbortController();
    const reading = model.setGround(new Blob([text]), {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    return [await reading.catch(({ name }) => name), model.ground];
  }, RIDGE);
  expect(outcome).toEqual(["AbortError", null]);
});
