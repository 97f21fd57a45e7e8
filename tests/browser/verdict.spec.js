import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { BASE, download, FAULTY, listed, open, SOUND, select, test, viewer } from "./support.js";

const FORMAL = BASE.replace("-4000.,.PARABOLICARC.", "4000.,.PARABOLICARC.");
const causes = (page) => page.locator("[part=findings] .finding:visible");

test("a result that fails on conformance alone says so, and its issues are one click away", async ({ page }) => {
  await open(page, FORMAL);
  const verdict = page.locator("[part=verdict]");
  await expect(verdict).toContainText(
    "Failed The geometry passed. The IFC conformance error is of a kind that can be repaired automatically.",
  );
  await expect(causes(page)).toHaveCount(0);
  await expect((await listed(page, "Main")).getByRole("img")).toHaveCount(0);
  await page.keyboard.press("Escape");
  await expect(page.locator(".overview .error")).toHaveCount(0);
  await verdict.getByRole("button", { name: "IFC conformance" }).click();
  await expect(causes(page)).toHaveText([/wrong sign/]);
  await expect(page.locator(".overview .error")).not.toHaveCount(0);
});

test("an open cause shows its advice above its record, without scrolling", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page);
  await viewer(page, (own) => own.setAttribute("finding", "2"));
  const [advice, record] = [".detail .message", ".detail .record-browser"].map((own) => page.locator(own));
  await expect(advice).toContainText("rail steps");
  await expect(advice).toBeInViewport({ ratio: 1 });
  expect((await advice.boundingBox()).y).toBeLessThan((await record.boundingBox()).y);
});

test("the list is searched, and narrowed to the selected alignment", async ({ page }) => {
  await open(page);
  await expect(causes(page)).toHaveCount(4);
  await page.getByLabel("Search the issues").fill("tunnel PROFILE");
  await expect(causes(page)).toHaveText([/Step of .* in the profile/]);
  await page.getByLabel("Search the issues").fill("");
  await page.getByLabel("Selected alignment").check();
  await select(page, "Cutting");
  await expect(causes(page)).toHaveText([/Gap of 30 mm in plan/]);
});

test("a comment goes into the report and the BCF, and outlasts a new check", async ({ page }) => {
  await open(page);
  await causes(page).first().click();
  await page.getByLabel("Reason for accepting").fill("Agreed <on site>");
  await page.getByRole("button", { name: "Accept", exact: true }).click();
  await viewer(page, (own) => own.setAttribute("tolerance", "0.002"));
  await expect(page.locator("[part=verdict]")).toContainText("1 accepted");
  const bcf = await viewer(page, (own) => new TextDecoder().decode(own.model.export("bcf")));
  expect(bcf).toContain("<Comment>Accepted. Agreed &lt;on site&gt;</Comment>");

  const report = readFileSync(await download(page, "Report"), "utf8");
  expect(report).toContain("Agreed &lt;on site&gt;");
  expect(report).toContain(createHash("sha256").update(FAULTY).digest("hex"));
});

test("a large file is hashed piece by piece", async ({ page }) => {
  const large = SOUND.replace("DATA;", `DATA;\n/* ${"x".repeat(9e6)} */`);
  await open(page, large);
  expect(await viewer(page, (own) => own.model.sha256())).toBe(createHash("sha256").update(large).digest("hex"));
});
