import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { BASE, canvas, fact, labels, open, PAGE, pixels, task, test, viewer } from "./support.js";

const VIOLET = [139, 63, 198];
const signal = (id, name, distance) =>
  `#${id}=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(${distance}.),-3.,2.5,$,#130);
  #${id + 1}=IFCAXIS2PLACEMENTLINEAR(#${id},$,$); #${id + 2}=IFCLINEARPLACEMENT($,#${id + 1},$);
  #${id + 3}=IFCSIGNAL('',$,'${name}',$,$,#${id + 2},$,$,$);`;
const withRecords = (records) => BASE.replace(/ENDSEC;\s*END-ISO/, (end) => records + end);
const names = (page) => page.locator("[part=segments] tbody th");

test("a click on a signal tells of it, and its kind can be hidden", async ({ page }) => {
  await open(page, withRecords(signal(1000, "<b>Home</b>", 40)));
  expect((await pixels(page, "plan", VIOLET)).count, "Only the Survey task draws objects").toBe(0);
  await task(page, "Survey");
  const { x, y } = await pixels(page, "plan", VIOLET);
  await canvas(page, "plan").click({ position: { x, y: y + 5 } });
  const card = page.locator(".chosen");
  await expect(card).toContainText(/<b>Home<\/b>.*Signal.*1\+040.000.*3.000 m right.*52.900 m.*#1003/s);
  await card.getByText("Record in the file").click();
  await expect(card.locator("code")).toContainText("IFCSIGNAL(");
  await page.getByLabel("Signal (1)").uncheck();
  expect((await pixels(page, "plan", VIOLET)).count).toBe(0);
});

test("the table of objects is sorted, searched, and leads to the drawing", async ({ page }) => {
  await open(page, withRecords(signal(1000, "A 10", 40) + signal(1010, "A 9", 150)));
  await task(page, "Survey");
  for (const name of ["Objects", "Name"]) await page.getByRole("button", { name, exact: true }).click();
  await expect(names(page)).toHaveText(["A 9", "A 10", "Start"]);
  await page.getByLabel("Filter the rows").fill("signal 9");
  await expect(names(page)).toHaveText(["A 9"]);
  await names(page).click();
  await expect(fact(page, "Station")).toHaveText("1+150.000");
});

test("dropped points are located once their order is answered, and can be saved", async ({ page }) => {
  await open(page, BASE);
  await viewer(page, (own) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["Kerb;20,5;30;51\n"], "survey.CSV"));
    own.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
  });
  await page.getByRole("button", { name: "name, northing, easting, height", exact: true }).click();
  await expect(page.locator("[part=segments] tbody")).toContainText(/Kerb\s*1\+030.000\s*20.500 m left\s*0.700 m/);
  await expect.poll(() => labels(page, "plan")).toContain("Kerb");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save points").click()]);
  expect(readFileSync(await download.path(), "utf8")).toContain("Kerb,10,30,1030,20.5,");
});

test("a typed station and offset give coordinates", async ({ page }) => {
  await open(page, BASE);
  await task(page, "Survey");
  await page.getByRole("textbox", { name: "Points" }).fill("1+040 -2.5");
  await page.getByRole("button", { name: "Locate", exact: true }).click();
  await expect(page.locator("[part=segments] tbody")).toContainText(/40.000\s*-2.500/);
});

test("the line is drawn before it is checked, and claims no verdict until then", async ({ page }) => {
  await page.goto(PAGE);
  const first = await viewer(
    page,
    (own, text) =>
      new Promise((done) => {
        const root = own.shadowRoot;
        const look = () =>
          done([
            root.querySelector("canvas").width > 300,
            root.querySelector("[part=verdict]").checkVisibility(),
            own.model,
          ]);
        new MutationObserver(look).observe(root.querySelector(".body"), { childList: true });
        own.load(new Blob([text]));
      }),
    BASE,
  );
  expect(first).toEqual([true, false, null]);
  await expect(page.locator("[part=verdict]").first()).toBeVisible();
});

test("the fields of a standard's limit stay in their form, and do not float as an object's card does", async ({
  page,
}) => {
  await page.goto(`${PAGE}?sample=sound`);
  await task(page, "Design");
  await page.getByRole("button", { name: "Edit a copy…" }).click();
  await page.locator("[part=design] .limit").first().click();
  await expect(page.locator("[part=design] .card").first()).toHaveCSS("position", "static");
});
