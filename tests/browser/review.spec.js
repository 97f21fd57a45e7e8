import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { BASE, download, drop, FAULTY, open, PAGE, press, SOUND, test, viewer } from "./support.js";

/** Only its IFC conformance fails. */
const NONCONFORMING = BASE.replace("-4000.,.PARABOLICARC.", "4000.,.PARABOLICARC.");
const ROAD = readFileSync("pkg/samples/road.ifc", "utf8");
const BCF_SEVERITIES = { Error: "error", Warning: "warning", Info: "note" };

const result = (page) => page.locator("[part=verdict] .result b");
const issues = (page) => page.locator("[part=findings] .finding");

async function acceptFirstIssue(page, reason) {
  await page.locator("[part=verdict] button.is-error").first().click();
  if ((await page.getByLabel("Reason for accepting").count()) === 0) await issues(page).first().click();
  await page.getByLabel("Reason for accepting").fill(reason);
  await page.getByRole("button", { name: "Accept", exact: true }).click();
}

async function saveReview(page) {
  await page.getByRole("button", { name: "Review", exact: true }).click();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save review" }).click(),
  ]);
  await page.keyboard.press("Escape");
  return file.path();
}

/** Unlike `drop`, it waits for nothing. */
function dropFiles(page, files) {
  return viewer(
    page,
    (element, files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
      element.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
    },
    files,
  );
}

const asksBeforeLeaving = (page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

const deliveries = {
  "errors in the geometry": { text: FAULTY, attributes: {}, title: "Failed" },
  "an error in conformance alone": { text: NONCONFORMING, attributes: {}, title: "Passed" },
  "a road that breaks its standard": {
    text: ROAD,
    attributes: { standard: "aashto-us", speed: "80" },
    title: "Failed",
  },
};
for (const [name, { text, attributes, title }] of Object.entries(deliveries)) {
  test(`screen, report, BCF and command line count the same issues: ${name}`, async ({ page }, info) => {
    test.slow();
    await open(page, text);
    for (const entry of Object.entries(attributes))
      await viewer(page, (element, entry) => element.setAttribute(...entry), entry);
    await expect(result(page)).toHaveText("Failed");
    await acceptFirstIssue(page, "Agreed");
    await expect(result(page)).toHaveText(title);

    const total = (await page.locator("[part=findings] .total").textContent()).replace(/\.$/, "");
    const onScreen = await issues(page).evaluateAll((rows) =>
      rows.map((row) => ({
        severity: row.querySelector(".number").title,
        accepted: row.parentElement.classList.contains("is-accepted"),
      })),
    );
    expect(onScreen.filter(({ accepted }) => accepted)).toHaveLength(1);

    const script = ["tests/browser/read_bcf.py", await download(page, "Issues")];
    const topics = JSON.parse(execFileSync(process.env.PYTHON, script, { encoding: "utf8" }));
    const inBcf = topics.map(({ type, status }) => ({ severity: BCF_SEVERITIES[type], accepted: status === "Closed" }));
    expect(inBcf).toEqual(onScreen);

    writeFileSync(info.outputPath("line.ifc"), text);
    const words = ["run", "--quiet", "--", "check", info.outputPath("line.ifc"), "--review", await saveReview(page)];
    const printed = spawnSync("cargo", words, { encoding: "utf8" });
    expect(printed.stdout).toContain(`: ${title}.`);
    expect(printed.stdout).toContain(total);
    expect(printed.status).toBe(title === "Failed" ? 1 : 0);
    const { causes } = JSON.parse(spawnSync("cargo", [...words, "--json"], { encoding: "utf8" }).stdout);
    expect(causes.map(({ severity, comment }) => ({ severity, accepted: comment !== null }))).toEqual(onScreen);

    const report = await page.context().newPage();
    await report.setContent(readFileSync(await download(page, "Report"), "utf8"));
    await expect(report.locator("#total")).toHaveText(total);
    const inReport = await report
      .locator("tr[data-severity]")
      .evaluateAll((rows) =>
        rows.map(({ dataset }) => ({ severity: dataset.severity, accepted: dataset.accepted === "true" })),
      );
    expect(inReport).toEqual(onScreen);
  });
}

test("a saved review restores the acceptances, the signature and the settings", async ({ page }) => {
  await open(page);
  await viewer(page, ({ model }) => model.check({ tolerance: 0.002, standard: "tsi-inf", speed: 100 }));
  await acceptFirstIssue(page, "Agreed on site");
  await page.getByRole("button", { name: "Review", exact: true }).click();
  await page.getByLabel("Reviewer").fill("Checker");
  await page.getByLabel("Decision").selectOption("Rejected");
  await page.getByRole("textbox", { name: "Comment" }).fill("Deliver it again.");
  await page.keyboard.press("Escape");
  const state = ({ model }) => ({ causes: model.causes, reviewer: model.reviewer, summary: model.summary() });
  const before = await viewer(page, state);
  const review = readFileSync(await saveReview(page), "utf8");

  await page.goto(PAGE);
  await dropFiles(page, { "line review.json": review, "line.ifc": FAULTY });
  await expect(page.locator("[part=verdict]")).toContainText("Decision: Rejected by Checker");
  expect(await viewer(page, state)).toEqual(before);
  await press(page, "Settings");
  await expect(page.getByLabel("Position tolerance")).toHaveValue("2");
  expect(await asksBeforeLeaving(page)).toBe(false);
});

test("a review that is dropped first shows what a later revision has resolved", async ({ page }) => {
  await open(page);
  const review = await viewer(page, ({ model }) => model.saveReview());
  await page.goto(PAGE);
  await dropFiles(page, { "review.json": review });
  await expect(page.getByRole("alert")).toContainText("Now open the IFC or LandXML file");
  await drop(page, SOUND);
  await expect(page.locator(".revision")).toContainText("4 resolved, 0 remaining, 0 new");
});

test("a malformed review, or one of another project, changes nothing", async ({ page }) => {
  await open(page, BASE);
  const foreign = await viewer(page, ({ model }) => {
    model.check({ tolerance: 0.5 });
    return model.saveReview();
  });
  await open(page);
  for (const [text, cause] of [
    [foreign, "it is for another project"],
    [foreign.slice(0, 90), "it is incomplete"],
  ]) {
    await dropFiles(page, { "review.json": text });
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect(issues(page)).toHaveCount(4);
  }
});

test("an unsaved review is not lost without a question", async ({ page }) => {
  await open(page);
  await viewer(page, ({ model }) => model.accept(1, "By the host page, which stores it itself"));
  expect(await asksBeforeLeaving(page)).toBe(false);
  await acceptFirstIssue(page, "Agreed");
  expect(await asksBeforeLeaving(page)).toBe(true);

  await dropFiles(page, { "next.ifc": SOUND });
  await page.getByRole("alert").getByRole("button", { name: "Cancel" }).click();
  await expect(issues(page)).toHaveCount(4);
  await dropFiles(page, { "next.ifc": SOUND });
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save it and continue" }).click(),
  ]);
  expect(readFileSync(await file.path(), "utf8")).toContain('"accepted": "Agreed"');
  await expect(result(page)).toHaveText("Passed");
  expect(await asksBeforeLeaving(page)).toBe(false);
});

test("an acceptance outlasts checks in which its issue vanishes or grows, and another encoding", async ({ page }) => {
  await open(page, ROAD);
  const reasons = await viewer(page, ({ model }) => {
    const reasonAt = (speed) => {
      model.check({ standard: "aashto-us", speed });
      return model.causes.find(({ aspect, severity }) => aspect === "design" && severity === "error")?.comment;
    };
    reasonAt(75);
    for (const index of model.causes.keys()) model.accept(index, "Agreed");
    return [reasonAt(15) ?? "gone", reasonAt(80), reasonAt(75), model.withEncoding("shift_jis").result];
  });
  expect(reasons).toEqual(["gone", null, "Agreed", "passed"]);
});

test("the attribute opens a review, and the event gives the result", async ({ page, host }) => {
  await open(page);
  const review = await viewer(page, ({ model }) => {
    for (const index of model.causes.keys()) model.accept(index, "Agreed");
    return model.saveReview();
  });
  const address = await host(".", {
    "review.json": review,
    "line.ifc": FAULTY,
    "portal.html": `<!doctype html><script type="module" src="pkg/viewer.js"></script>
      <chainage-viewer src="line.ifc" review="review.json"></chainage-viewer>`,
  });
  await page.goto(`${address}portal.html`);
  await expect(page.locator("[part=verdict]")).toContainText("4 issues were accepted");
  const heard = await viewer(
    page,
    (element) =>
      new Promise((done) => {
        element.addEventListener("review", ({ detail }) => done(detail));
        element.model.accept(0, null);
      }),
  );
  expect(heard).toEqual({ result: "failed" });
});
