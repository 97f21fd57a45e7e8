import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import {
  BASE,
  COLOURS,
  canvas,
  drop,
  enter,
  fact,
  goToStation,
  labels,
  listed,
  open,
  PAGE,
  picker,
  pixels,
  press,
  SOUND,
  select,
  task,
  test,
  viewer,
} from "./support.js";

test("a dropped file is drawn, each child has its own views, and a fault is marked where it is", async ({
  page,
  context,
}) => {
  await context.setOffline(true);
  await open(page);
  await picker(page).click();
  await expect(page.locator("[part=alignments] li li")).toHaveText([/At grade/, /Cutting/, /Tunnel/]);
  expect((await pixels(page, "plan", COLOURS.arc)).count).toBeGreaterThan(400);

  await select(page, "At grade");
  expect(await labels(page, "profile")).toContain("+1.200 %");
  await expect(page.locator("[part=cant]")).toContainText("At grade has no cant");
  const thin = (await pixels(page, "profile", COLOURS.third)).count;

  await select(page, "Tunnel");
  expect((await pixels(page, "profile", COLOURS.third)).count).toBeGreaterThan(2 * thin);
  expect(await labels(page, "profile")).not.toContain("+1.200 %");
  await page.locator("[part=cant]").getByRole("button", { name: "Options" }).click();
  await page.getByLabel("Both rails").check();
  await page.keyboard.press("Escape");
  expect(await labels(page, "cant")).toContain("Right rail");

  // With only the gap left, its mark must stand where the cursor does at the gap's distance.
  await viewer(page, (own) => own.setAttribute("ignore", "profile-gap cant-jump cant-wrong-side"));
  await viewer(page, (own) => Object.assign(own, { cursor: 2540 }).cursor);
  const mark = await pixels(page, "plan", COLOURS.error);
  const cursor = await pixels(page, "plan", COLOURS.arc, 1);
  expect(Math.hypot(mark.x - cursor.x, mark.y - cursor.y)).toBeLessThan(3);
});

test("the samples open from a folder and from the one-file build", async ({ page }) => {
  for (const address of [PAGE, pathToFileURL("dist/chainage.html").href]) {
    await page.goto(address);
    await page.getByRole("button", { name: "Sample railway" }).click();
    await expect(page.locator("[part=verdict]")).toContainText("Geometry Passed");
    await page.getByRole("button", { name: "Samples" }).click();
    await page.getByRole("button", { name: "Sample with errors" }).click();
    await expect(page.locator("[part=verdict]")).toContainText("Geometry 4 errors");
  }
});

test("a wrong file gets a message and leaves the open one, and the next one opens", async ({ page }) => {
  await open(page);
  const empty = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;ENDSEC;END-ISO-10303-21;";
  for (const [text, message] of [
    ["hello", "not an IFC file"],
    ["", "is empty"],
    [empty, "contains no alignment"],
  ]) {
    await drop(page, text);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(page.getByRole("alert")).toContainText("line.ifc is still shown");
    await expect(await listed(page, "Tunnel")).toBeVisible();
  }
  await page.locator("input[type=file]").setInputFiles("tests/fixtures/base.ifc");
  await expect(picker(page)).toHaveText("Main");
  await expect(page.getByRole("alert")).toBeEmpty();
});

test("a garbled name can be read in another encoding", async ({ page }) => {
  const [before, after] = BASE.split("Option");
  const buffer = Buffer.concat([
    Buffer.from(before),
    Buffer.from([0x96, 0x7b, 0x90, 0xfc, 0x95, 0x5c]),
    Buffer.from(after),
  ]);
  await page.goto(PAGE);
  await page.locator("input[type=file]").setInputFiles({ name: "line.ifc", mimeType: "", buffer });
  await expect.poll(() => viewer(page, (own) => own.model?.rules["text-encoding"])).toBe("fail");
  await task(page, "Survey");
  await enter(page.getByLabel("Interval"), "7");
  await press(page, "Settings");
  await page.getByRole("combobox", { name: "Text encoding" }).selectOption("shift_jis");
  await expect.poll(() => viewer(page, (own) => own.model.alignments[1].name)).toBe("本線表");
  await expect(await listed(page, "本線表")).toBeVisible();
  expect(await viewer(page, (own) => own.model.findings)).toEqual([]);
  await expect(page.getByLabel("Interval")).toHaveValue("7");
});

test("one cursor runs through all views", async ({ page }) => {
  await open(page, SOUND);
  await select(page, "Cutting");
  await goToStation(page, "12+800");
  const values = {
    Distance: "800.000 m",
    Height: "318.800 m",
    Radius: "900.000 m left",
    Gradient: "+0.800 %",
    Cant: "120.0 mm",
  };
  for (const [name, value] of Object.entries(values)) await expect(fact(page, name)).toHaveText(value);

  const onPlan = await pixels(page, "plan", COLOURS.arc, 1);
  await canvas(page, "cant").hover({ position: { x: 700, y: 60 } });
  expect((await pixels(page, "profile", COLOURS.arc, 1)).x).toBeCloseTo(700, -1);
  await canvas(page, "plan").hover({ position: onPlan });
  expect(await viewer(page, (own) => own.cursor)).toBeCloseTo(800, -2);
  await page.mouse.move(5, 5);
  await expect(fact(page, "Station")).toHaveText("12+800.000");

  await goToStation(page, "14+900");
  await expect(page.getByRole("alert")).toContainText("the stations jump from 14+800.000 to 15+000.000");
});

test("children are compared at the cursor, and each can be hidden", async ({ page }) => {
  await open(page, SOUND);
  await goToStation(page, "12+500");
  const legend = page.locator("[part=profile]").getByRole("listitem");
  await expect(legend).toHaveText([
    /At grade\s*318.400 m\s*$/,
    /Cutting\s*316.400 m, 2.000 m below At grade/,
    /Tunnel\s*314.900 m, 3.500 m below At grade/,
  ]);
  await select(page, "Tunnel");
  await expect(legend.nth(1)).toContainText("1.500 m above Tunnel");
  expect((await pixels(page, "profile", COLOURS.second)).count).toBeGreaterThan(50);
  await legend.nth(1).getByRole("checkbox").uncheck();
  expect((await pixels(page, "profile", COLOURS.second)).count).toBe(0);
});

test("the wheel zooms profile and cant together, a drag pans, and Fit returns", async ({ page }) => {
  await open(page, SOUND);
  const stations = async (view) => (await labels(page, view)).match(/\d+\+\d+(?= \||$)/g);
  const whole = await stations("cant");
  await canvas(page, "profile").hover({ position: { x: 300, y: 60 } });
  for (let turn = 0; turn < 3; turn++) await page.mouse.wheel(0, -300);
  await expect.poll(() => stations("cant")).not.toEqual(whole);
  const zoomed = await stations("cant");
  expect(await stations("profile")).toEqual(zoomed);
  await page.mouse.down();
  await page.mouse.move(1200, 600, { steps: 4 });
  await page.mouse.up();
  expect(await stations("cant")).not.toEqual(zoomed);
  await page.getByRole("button", { name: "Fit the cant" }).click();
  expect(await stations("cant")).toEqual(whole);
});

test("units, coordinates, exaggeration and the description can be switched", async ({ page }) => {
  const feet =
    "IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'foot',#200);#200=IFCMEASUREWITHUNIT(IFCREAL(0.3048),#201);#201=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#202=IFCMAPCONVERSION(#7,$,1000.,0.,0.,$,$,$)";
  await open(page, BASE.replace("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)", feet));
  await goToStation(page, "10+50");
  await expect(fact(page, "Elevation")).toHaveText("50.500 ft");
  await page.locator("[part=profile]").getByRole("button", { name: "Options" }).click();
  await page.getByLabel("Exaggeration").selectOption("5");
  expect(await labels(page, "profile")).toContain("Elevation (ft), exaggerated × 5");
  await press(page, "Settings");
  await page.getByRole("combobox", { name: "Coordinates" }).selectOption("map");
  await expect(fact(page, "Easting")).toHaveText("1050.000");
  await page.getByRole("combobox", { name: "Units" }).selectOption("metres");
  await expect(fact(page, "Station")).toHaveText("0+320.040");
  const geometry = [194, 37, 155];
  expect((await pixels(page, "plan", geometry)).count).toBe(0);
  await page.getByRole("combobox", { name: "Draw" }).selectOption("both");
  expect((await pixels(page, "plan", geometry)).count).toBeGreaterThan(100);
});

test("a typed speed adds the deficiency, and its limit is marked", async ({ page }) => {
  await open(page, BASE);
  await goToStation(page, "1+180");
  await page.locator("[part=cant]").getByRole("button", { name: "Options" }).click();
  await page.getByLabel(/^Speed/).fill("100");
  await page.keyboard.press("Enter");
  // (100 / 3.6)² × 1.5 / (500 × 9.80665) − 0.09
  await expect(fact(page, "Deficiency")).toHaveText("146.0 mm");
  await page.getByLabel("Deficiency limit").fill("150");
  await page.keyboard.press("Enter");
  const marks = page.locator(".overview .error");
  await expect(marks).toHaveCount(0);
  await enter(page.getByLabel("Deficiency limit"), "130");
  await expect(page.locator("[part=findings]")).toContainText("Cant deficiency of 146 mm exceeds the limit of 130 mm");
  // The arc is the last fifth of the alignment.
  expect(Number.parseFloat(await marks.first().getAttribute("x"))).toBeGreaterThan(70);
});

test("Firefox draws a file", async () => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1200, height: 800 });
    await page.goto(PAGE);
    const drawn = await page.evaluate(async (text) => {
      const own = document.querySelector("chainage-viewer");
      const model = await own.load(new File([text], "line.ifc"));
      const blue = (view) => {
        const canvas = own.shadowRoot.querySelector(`[part=${view}] canvas`);
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((red, i) => i % 4 === 0 && red < 40 && data[i + 2] > 170).length;
      };
      return { alignments: model.alignments.length, plan: blue("plan") > 100, profile: blue("profile") > 100 };
    }, SOUND);
    expect(drawn).toEqual({ alignments: 4, plan: true, profile: true });
  } finally {
    await browser.close();
  }
});
