import { expect } from "@playwright/test";
import axe from "axe-core";
import {
  COLOURS,
  canvas,
  drop,
  enter,
  FAULTY,
  fact,
  labels,
  listed,
  open,
  PAGE,
  picker,
  pixels,
  press,
  SOUND,
  task,
  test,
  viewer,
} from "./support.js";

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ page }) => {
    test.slow();
    const expectNothing = async (where) => {
      const { violations } = await page.evaluate(() => window.axe.run({ iframes: false }));
      expect(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        where,
      ).toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    await page.goto(PAGE);
    await page.evaluate(axe.source);
    await expectNothing("the start page");
    await drop(page, FAULTY);
    await viewer(
      page,
      async (element, text) => {
        element.model.check({ standard: "tsi-inf", speed: 160 });
        await element.compare(new File([text], "other.ifc"));
      },
      SOUND,
    );
    for (const name of ["Compare", "Design", "Survey", "Repair", "Check"]) {
      await task(page, name);
      await expectNothing(name);
    }
    for (const name of [
      /error Step of 20 mm in the cant/,
      "Table",
      /^Alignment:/,
      "Details",
      "Review",
      "Settings",
      "Legend and keys",
      "Export…",
    ]) {
      await press(page, name);
      await expectNothing(String(name));
      await page.keyboard.press("Escape");
    }
  });
}

test("the drawing follows a change of theme", async ({ page }) => {
  await open(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(async () => (await pixels(page, "plan", [20, 24, 31])).count).toBeGreaterThan(100_000);
});

test("the keyboard alone selects, moves the cursor, zooms and resizes", async ({ page }) => {
  await open(page);
  const tabTo = async (target) => {
    for (let presses = 0; presses < 60 && !(await target.evaluate((own) => own.matches(":focus"))); presses++)
      await page.keyboard.press("Tab");
    await expect(target).toBeFocused();
  };
  await tabTo(picker(page));
  await page.keyboard.press("Enter");
  await expect(await listed(page, "Valley line")).toBeFocused();
  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  await expect(picker(page)).toHaveText("Tunnel");
  await expect(picker(page)).toBeFocused();

  await tabTo(canvas(page, "plan"));
  await page.keyboard.press("Home");
  await page.keyboard.press("PageDown");
  await expect(fact(page, "Station")).toHaveText("12+420.000");
  await page.keyboard.press("ArrowRight");
  await expect(fact(page, "Station")).toHaveText(/^12\+4[5-9]0.000|12\+500.000$/);
  for (let presses = 0; presses < 4; presses++) await page.keyboard.press("+");
  expect(await labels(page, "plan")).toContain("A 354.96, L 140");

  const height = async () => (await canvas(page, "plan").boundingBox()).height;
  const before = await height();
  await tabTo(page.getByRole("separator", { name: "Height of the profile" }));
  await page.keyboard.press("ArrowDown");
  await expect.poll(height).toBeGreaterThan(before + 15);
  await page.getByRole("button", { name: "Enlarge the plan" }).press("Enter");
  await expect.poll(height).toBeGreaterThan(2 * before);
});

test("the first issue and the drawings are two keys away, and the focus is never lost to the page", async ({
  page,
}) => {
  await page.goto(PAGE);
  await page.getByRole("button", { name: "Sample with errors" }).press("Enter");
  await expect(page.locator("[part=verdict]")).toContainText("Failed");
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".finding").first()).toBeFocused();
  await page.keyboard.press("Enter");
  await enter(page.getByLabel("Reason for accepting"), "Agreed");
  await expect(page.getByRole("button", { name: "Reopen" })).toBeFocused();
  await page.getByRole("button", { name: "Choose a standard" }).press("Enter");
  await expect(page.getByRole("tabpanel")).toBeFocused();
  await page.getByRole("tab", { name: "Design" }).press("ArrowRight");
  await expect(page.getByRole("tab", { name: "Compare" })).toBeFocused();
  await page.getByRole("button", { name: "Go to the drawings" }).press("Enter");
  await expect(canvas(page, "plan")).toBeFocused();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, deviceScaleFactor: 3 });

  test("everything fits the width, and touch works", async ({ page }) => {
    await open(page);
    const overflowing = await page
      .locator("chainage-viewer .body :is(button, input, canvas):visible")
      .evaluateAll((all) => all.filter((own) => own.getBoundingClientRect().right > 360.5).length);
    expect(overflowing).toBe(0);
    expect(await canvas(page, "plan").evaluate((own) => own.width)).toBe(1080);

    await canvas(page, "plan").tap({ position: { x: 120, y: 100 } });
    await expect(fact(page, "Station")).toHaveText(/^1\d\+/);

    const { y } = await canvas(page, "plan").boundingBox();
    const [session, before] = [await page.context().newCDPSession(page), await labels(page, "plan")];
    const touch = (type, spread) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: spread ? [-1, 1].map((side, id) => ({ id, x: 180 + side * spread, y: y + 100 })) : [],
      });
    await touch("touchStart", 20);
    for (const spread of [50, 90, 140]) await touch("touchMove", spread);
    await touch("touchEnd");
    expect(await labels(page, "plan")).not.toEqual(before);

    await page.getByRole("button", { name: /^Geometry 4 errors/ }).tap();
    await expect(page.getByRole("region", { name: "Selected issue" })).toContainText("than the outer rail");
    await page.getByRole("button", { name: /Gap of 30 mm/ }).tap();
    expect((await pixels(page, "plan", COLOURS.error)).count).toBeGreaterThan(300);
    await expect(canvas(page, "plan")).toBeInViewport({ ratio: 1 });
    await expect(page.locator(".detail .message")).toBeInViewport({ ratio: 1 });
  });
});
