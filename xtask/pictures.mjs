// Takes the pictures in docs/pictures/. Each follows the steps of its guide, so it fails if a control is renamed.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { chromium } from "@playwright/test";

/** No request leaves the browser: each is answered from the checkout. */
const SITE = "http://127.0.0.1";
const VIEWPORT = { width: 1280, height: 800 };
/** Milliseconds for the last drawing. */
const SETTLING = 600;

const press = (page, name) => page.getByRole("button", { name }).first().click();
const chooseTask = (page, name) => page.getByRole("tab", { name }).click();

async function openSample(page, caption) {
  await page.goto(`${SITE}/index.html`);
  await press(page, caption);
  await page.locator("[part=verdict] .result").waitFor();
}

async function selectAlignment(page, name) {
  await press(page, "Valley line");
  await page.locator("[part=alignments] .name", { hasText: name }).click();
}

const PICTURES = {
  async ground(page) {
    await openSample(page, "Sample road");
    await page.getByText("Ground", { exact: true }).first().waitFor();
  },
  async check(page) {
    await openSample(page, "Sample with errors");
    await press(page, /Negative cant/);
  },
  async repair(page) {
    await page.goto(`${SITE}/index.html`);
    await page.getByLabel("IFC file").setInputFiles("pkg/samples/railway-to-repair.ifc");
    await page.locator("[part=verdict] .result").waitFor();
    await chooseTask(page, "Repair");
    await page.getByRole("region", { name: "Repair" }).getByRole("checkbox").first().check();
  },
  async design(page) {
    await openSample(page, "Sample railway");
    await chooseTask(page, "Design");
    await press(page, /^At grade, R \d+ m curve at/);
  },
  async compare(page) {
    await openSample(page, "Sample railway");
    await chooseTask(page, "Compare");
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Choose a file…")]);
    await chooser.setFiles("pkg/samples/railway-with-faults.ifc");
    await press(page, /other rail.*Tunnel/);
  },
  async stakeout(page) {
    await openSample(page, "Sample railway");
    await selectAlignment(page, "Cutting");
    await chooseTask(page, "Survey");
    await page.getByRole("combobox", { name: "Stake out" }).selectOption({ index: 1 });
  },
  async embed(page) {
    await page.goto(`${SITE}/www/portal/index.html`);
    await page.locator("#findings li").first().waitFor();
  },
  async pipeline(page) {
    const words = ["check", "pkg/samples/railway-with-faults.ifc"];
    const { stdout, error } = spawnSync("target/debug/chainage", words, { encoding: "utf8" });
    if (error) throw error;
    await page.setContent('<pre style="margin: 16px; font-size: 13px; white-space: pre-wrap"></pre>');
    const text = `$ chainage ${words.join(" ")}\n${stdout}`;
    const height = await page
      .locator("pre")
      .evaluate((pre, textContent) => Object.assign(pre, { textContent }).offsetHeight, text);
    await page.setViewportSize({ width: VIEWPORT.width, height: height + 32 });
  },
};

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
try {
  for (const [name, arrange] of Object.entries(PICTURES)) {
    const page = await browser.newPage({ viewport: VIEWPORT, reducedMotion: "reduce" });
    await page.route("**", (route) => {
      const path = resolve(`.${new URL(route.request().url()).pathname}`);
      return existsSync(path) ? route.fulfill({ path }) : route.abort();
    });
    await arrange(page);
    await page.mouse.move(0, 0);
    await page.waitForTimeout(SETTLING);
    await page.screenshot({ path: `docs/pictures/${name}.png` });
    await page.close();
  }
} finally {
  await browser.close();
}
