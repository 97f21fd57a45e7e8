import { expect } from "@playwright/test";
import { canvas, goToStation, labels, open, press, SOUND, select, test, viewer } from "./support.js";

const SIZES = [
  [360, 400],
  [390, 700],
  [600, 400],
  [761, 400],
  [900, 500],
  [700, 1000],
  [1280, 720],
  [2560, 1440],
];

function measure(own) {
  const shown = (selector) => [...own.shadowRoot.querySelectorAll(selector)].filter((part) => part.checkVisibility());
  const isOff = (part) => part.getBoundingClientRect().right > own.getBoundingClientRect().right;
  return {
    heights: shown(".sheet").map((sheet) => sheet.clientHeight),
    offEdge: shown(".toolbar *, .bar *, .tabs *")
      .filter(isOff)
      .map((part) => part.textContent),
    overflows: shown(".stage").some((stage) => stage.scrollHeight > stage.clientHeight),
  };
}

test("at every size of the element each view that is shown has its least height, and no control is off the edge", async ({
  page,
}) => {
  await page.setViewportSize({ width: 2560, height: 1440 });
  await open(page);
  for (const [width, height] of SIZES) {
    await viewer(page, (own, size) => void Object.assign(own.style, size), {
      width: `${width}px`,
      height: `${height}px`,
    });
    for (const view of ["plan", "profile", "cant"]) {
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      if (!(await canvas(page, view).isVisible())) await page.locator(`[data-view=${view}]:visible`).click();
      await expect(canvas(page, view)).toBeVisible();
      const { heights, ...faults } = await viewer(page, measure);
      const where = `${view} at ${width} × ${height}`;
      expect(Math.min(...heights), where).toBeGreaterThanOrEqual(100);
      expect(Math.max(...heights), where).toBeGreaterThanOrEqual(180);
      expect(faults, where).toEqual({ offEdge: [], overflows: false });
    }
  }
});

test("an empty view is one line, and the table opens at the cursor without crushing the views", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page);
  await select(page, "At grade");
  await expect(page.locator("[part=cant]")).toContainText("At grade has no cant");
  expect((await page.locator("[part=cant]").boundingBox()).height).toBeLessThan(35);
  await goToStation(page, "15+400");
  await press(page, "Table");
  await expect(page.locator("tr[aria-current]")).toContainText("Circular arc");
  await expect(page.locator("tr[aria-current]")).toBeInViewport();
  expect(Math.max(...(await viewer(page, measure)).heights)).toBeGreaterThanOrEqual(180);
});

test("bands are picked, and two children are shown as their difference", async ({ page }) => {
  await open(page, SOUND);
  await select(page, "Cutting");
  expect(await labels(page, "profile")).toContain("| Gradient |");
  await page.locator("[part=profile]").getByRole("button", { name: "Options" }).click();
  await page.getByRole("checkbox", { name: "Gradient" }).uncheck();
  expect(await labels(page, "profile")).not.toContain("| Gradient |");
  await page.getByRole("combobox", { name: /^Alignment/ }).selectOption({ label: "Cutting" });
  await page.keyboard.press("Escape");
  expect(await labels(page, "profile")).toContain("Height of Cutting minus At grade");
  await page
    .locator("[part=cant]")
    .getByRole("button", { name: /^Largest/ })
    .click();
  expect(await viewer(page, ({ model, alignment, cursor }) => model.sample(alignment, cursor).curvature)).not.toBe(0);
});

test("the legend opens with its key", async ({ page }) => {
  await open(page, SOUND);
  await canvas(page, "plan").press("?");
  await expect(page.getByText("Go to the previous or next element")).toBeVisible();
});
