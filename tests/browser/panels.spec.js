import { expect } from "@playwright/test";
import {
  BASE,
  COLOURS,
  canvas,
  fact,
  labels,
  listed,
  open,
  PAGE,
  picker,
  pixels,
  press,
  SOUND,
  select,
  test,
  viewer,
} from "./support.js";

test("a click on a finding flies there, explains it and shows its record", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await open(page);
  await page.getByRole("button", { name: /^3, error Gap of 30 mm in plan/ }).click();
  await expect.poll(async () => (await pixels(page, "plan", COLOURS.arc)).count).toBeLessThan(3000);
  await page.waitForTimeout(700);
  expect(await labels(page, "plan")).toContain("Gap 30 mm");
  expect(await labels(page, "profile")).toContain("14+540");
  await expect(fact(page, "Station")).toHaveText("14+540.000");

  const detail = page.getByRole("region", { name: "Selected issue" });
  await expect(detail).toContainText("What is checked.");
  await detail.getByText("Record in the file").click();
  await detail.locator("code").getByRole("button").click();
  await expect(detail.locator("code")).toContainText("IFCCARTESIANPOINT");
  await detail.getByRole("button", { name: /^Back to/ }).click();
  await expect(detail.locator("code")).toContainText("IFCALIGNMENTHORIZONTALSEGMENT");
});

test("a mark can be clicked, and selects the child that has the fault", async ({ page }) => {
  await open(page);
  await viewer(page, (own) => own.setAttribute("ignore", "plan-gap profile-gap cant-wrong-side"));
  const position = await pixels(page, "plan", COLOURS.error);
  await canvas(page, "plan").hover({ position });
  await expect(canvas(page, "plan")).toHaveAttribute("title", /^1\. Step of 20 mm in the cant/);
  await canvas(page, "plan").click({ position });
  await expect(page.getByRole("region", { name: "Selected issue" })).toContainText(/rail steps \w+ by 20 mm/);
  expect(await labels(page, "cant")).toContain("Step 20 mm");
  await expect(picker(page)).toHaveText("Tunnel");
});

test("findings are filtered, ignored and held to a tolerance, and the tree follows", async ({ page }) => {
  await open(page);
  await expect((await listed(page, "At grade")).getByRole("img")).toHaveAccessibleName("Errors in geometry or design");
  await page.keyboard.press("Escape");
  await page.locator("summary", { hasText: /^Geometry/ }).click();
  await expect.poll(async () => (await pixels(page, "plan", COLOURS.error)).count).toBe(0);
  await expect(page.locator(".overview .error")).toHaveCount(0);

  await press(page, "Settings");
  await page.getByLabel(/^Position tolerance/).fill("40");
  await page.keyboard.press("Enter");
  await expect(page.locator("[part=verdict]")).toContainText("Geometry 2 errors");
  await page.keyboard.press("Escape");
  await expect((await listed(page, "At grade")).getByRole("img")).toHaveCount(0);
});

test("5,000 findings stay usable", async ({ page }) => {
  const ids = Array.from({ length: 5001 }, (_, i) => 1000 + 3 * i);
  const segment = (id, i) =>
    `#${id}=IFCALIGNMENTSEGMENT('',$,$,$,$,$,$,#${id + 1});#${id + 2}=IFCCARTESIANPOINT((${10 * i}.,${i}.E-2));` +
    `#${id + 1}=IFCALIGNMENTHORIZONTALSEGMENT($,$,#${id + 2},0.,0.,0.,10.,$,.LINE.);\n`;
  await open(page, BASE.replace("(#22,#23,#24,#25));", `(${ids.map((id) => `#${id}`)}));${ids.map(segment).join("")}`));
  await expect(page.locator("[part=findings]")).toContainText("4999 more locations");
  await viewer(page, (own) => own.showFinding(own.model.findings.findIndex(({ from }) => from === 43220)));
  await expect(page.locator("[part=findings] .place")).toContainText("44+220.000");
  await expect(page.locator("[part=findings] .place")).toBeInViewport();
  expect(await page.locator("[part=findings] *").count()).toBeLessThan(600);
});

test("segments are selected both ways between table and drawing", async ({ page }) => {
  await open(page, SOUND);
  await select(page, "Cutting");
  await press(page, "Table");
  await viewer(page, (own) => Object.assign(own, { cursor: 2000 }).cursor);
  await canvas(page, "plan").click({ position: await pixels(page, "plan", COLOURS.arc, 1) });
  await expect(page.locator("tr[aria-current]")).toContainText(/Circular arc.*-1200.000/s);

  await page.getByRole("button", { name: "Vertical", exact: true }).click();
  await page.getByRole("row", { name: /Parabolic arc 13\+450/ }).click();
  await expect(fact(page, "Station")).toHaveText("13+450.000");
  expect(await labels(page, "profile")).toContain("R 25000, L 300");
});

test("a click on another line selects it", async ({ page }) => {
  await page.goto(PAGE);
  await page.locator("input[type=file]").setInputFiles("tests/fixtures/free-curves.ifc");
  await select(page, "Tilted");
  // The plan would otherwise take the room of the views that the other line lacks.
  await viewer(page, (own) => own.setAttribute("views", "plan"));
  await labels(page, "plan");
  await viewer(page, (own) => {
    own.fit();
    own.cursor = 100;
  });
  const position = await pixels(page, "plan", COLOURS.arc, 1);
  await viewer(page, (own) => {
    own.alignment = "Arcs";
    own.fit();
  });
  await canvas(page, "plan").click({ position });
  await expect(picker(page)).toHaveText("Tilted");
});

test("the summary says what the file and the alignment are", async ({ page }) => {
  await open(page, SOUND);
  await select(page, "Tunnel");
  await press(page, "Details");
  for (const text of [
    "IFC4X3_ADD2",
    "Chainage 0.",
    "EPSG:25832",
    "2D length4000.000 m",
    "3D length4000.034 m",
    "End station16+200.000",
    "140 km/h",
  ]) {
    await expect(page.locator("[part=summary]")).toContainText(text);
  }
});

test("a name that is markup stays text", async ({ page }) => {
  await open(page, BASE.replace("'Main'", "'<img src=x onerror=alert(1)>'").replace("(#70,#20)", "(#20)"));
  await page.getByRole("button", { name: /^IFC conformance/ }).click();
  await page.getByRole("button", { name: /no referent/ }).click();
  await expect(page.locator(".detail")).toContainText("<img src=x");
  await press(page, "Table");
  await expect(await listed(page, "<img src=x onerror=alert(1)>")).toBeVisible();
  await expect(page.locator("img")).toHaveCount(0);
});
