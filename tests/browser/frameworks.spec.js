// The element in a host's page, under real React and Vue.

import { expect } from "@playwright/test";
import { buildSync } from "esbuild";
import { BASE, SOUND, test, viewer } from "./support.js";

async function mount(page, host, program) {
  const contents = `window.errors = [];
    document.addEventListener("error", ({ detail }) => window.errors.push(detail.message), true);
    await customElements.whenDefined("chainage-viewer");
    ${program}`;
  const flags = ["__VUE_OPTIONS_API__", "__VUE_PROD_DEVTOOLS__", "__VUE_PROD_HYDRATION_MISMATCH_DETAILS__"];
  const define = Object.fromEntries(flags.map((flag) => [flag, "false"]));
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "esm",
    define,
    write: false,
  });
  const scripts = ["pkg/viewer.js", "app.js"].map((src) => `<script type="module" src="${src}"></script>`).join("");
  const routes = { "index.html": `<!doctype html><main></main>${scripts}`, "app.js": outputFiles[0].text };
  await page.goto(await host(".", { ...routes, "sound.ifc": SOUND, "base.ifc": BASE }));
  await page.waitForFunction(() => window.render);
}

const REACT = `import { createElement as h } from "react";
  import { flushSync } from "react-dom";
  import { createRoot } from "react-dom/client";
  const root = createRoot(document.querySelector("main"));
  window.render = (props) => flushSync(() => root.render(h("div", null, h("h1", null, "Host"), h("chainage-viewer", props))));`;

const render = (page, props) => page.evaluate((props) => window.render(props), props);
const shown = (page) => () =>
  viewer(page, (own) => [
    own.model?.name,
    own.model?.alignments.find(({ id }) => id === own.alignment).name,
    own.cursor,
  ]);
const errors = (page) => page.evaluate(() => window.errors);

test("React may change alignment, cursor and src in one render, in any order", async ({ page, host }) => {
  await mount(page, host, REACT);
  await render(page, { cursor: 700, alignment: "Tunnel", src: "sound.ifc" });
  await expect.poll(shown(page)).toEqual(["sound.ifc", "Tunnel", 700]);
  await render(page, { cursor: 50, alignment: "Option", src: "base.ifc" });
  await expect.poll(shown(page)).toEqual(["base.ifc", "Option", 50]);
  await render(page, { src: "sound.ifc", alignment: "Cutting", cursor: 900 });
  await expect.poll(shown(page)).toEqual(["sound.ifc", "Cutting", 900]);
  expect(await errors(page)).toEqual([]);
});

test("no value unmounts a React host", async ({ page, host }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await mount(page, host, REACT);
  await render(page, { src: "sound.ifc", cursor: 700 });
  await expect.poll(shown(page)).toEqual(["sound.ifc", "Valley line", 700]);
  await render(page, { src: "sound.ifc", cursor: undefined });
  await expect.poll(shown(page)).toEqual(["sound.ifc", "Valley line", null]);
  await render(page, { src: "sound.ifc", cursor: Number.NaN, alignment: "Nowhere" });
  expect(await errors(page)).toEqual([expect.stringContaining("finite"), expect.stringContaining('"Nowhere"')]);
  await render(page, { src: undefined });
  await expect(page.getByText("Drop an IFC or LandXML file here")).toBeVisible();
  await expect(page.getByRole("heading", { name: "Host" })).toBeVisible();
  expect(requests.filter((url) => url.endsWith("undefined"))).toEqual([]);
});

test("Vue may keep the model in a ref, and bind no-drop to false", async ({ page, host }) => {
  const program = `import { createApp, h, ref } from "vue";
    const model = ref(null);
    const onLoad = ({ detail }) => { model.value = detail.model; };
    const station = () => model.value?.formatStation(model.value.sample(10, 50).station);
    window.render = () =>
      createApp(() => [h("h1", station()), h("chainage-viewer", { src: "base.ifc", "no-drop": false, onLoad })]).mount("main");`;
  await mount(page, host, program);
  await page.evaluate(() => void window.render());
  await expect(page.locator("h1")).toHaveText("1+050.000");
  await expect(page.locator("chainage-viewer")).toHaveAttribute("no-drop", "false");
  await expect(page.getByRole("button", { name: "Open…" })).toBeVisible();
});
