// The measurements in Chromium. Each starts a fresh browser, in which only the page's own warm-up has run.

import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { watchMemory } from "./memory.mjs";

/** A viewer that takes no files does not warm up. */
function withoutWarmUp() {
  const define = customElements.define.bind(customElements);
  customElements.define = (name, element) => {
    document.querySelector(name).setAttribute("no-drop", "");
    define(name, element);
  };
}

/** Makes `longestTaskSince(start)` give a promise of milliseconds. The browser reports only tasks above 50 ms. */
function watchTasks() {
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: "longtask" });
  globalThis.longestTaskSince = async (start) => {
    await new Promise((done) => setTimeout(done, 300));
    return Math.max(50, ...tasks.filter((task) => task.startTime + task.duration > start).map((task) => task.duration));
  };
}

/**
 * Runs `measure(file, viewer, otherFile)` in the page of `folder`, with one or two files as the user would have picked
 * them.
 */
async function inPage(paths, measure, { isCold = false, folder = "." } = {}) {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  try {
    const page = await browser.newPage({ viewport: { width: 1600, height: 1000 } });
    await page.addInitScript(watchMemory);
    await page.addInitScript(watchTasks);
    if (isCold) await page.addInitScript(withoutWarmUp);
    await page.goto(pathToFileURL(`${folder}/index.html`).href);
    await page.evaluate(() =>
      document.body.append(
        Object.assign(document.createElement("input"), { type: "file", multiple: true, id: "pick", hidden: true }),
      ),
    );
    await page.setInputFiles("#pick", paths);
    // Nobody drops a file in the page's first second.
    await page.waitForTimeout(1000);
    return await page.evaluate(`(${measure})(pick.files[0], document.querySelector("chainage-viewer"), pick.files[1])`);
  } finally {
    await browser.close();
  }
}

export const onlyRead = (path) =>
  inPage(path, async (file) => {
    const [start, reader] = [performance.now(), file.stream().getReader()];
    while (!(await reader.read()).done);
    return { milliseconds: performance.now() - start };
  });

/** To the first drawing, and to the findings. */
export const loadAndDraw = (path, options) =>
  inPage(
    path,
    async (file, viewer) => {
      // The views are painted in the task that adds them.
      let milliseconds = 0;
      new MutationObserver(() => {
        if (viewer.shadowRoot.querySelector(".workspace:not(.backstage *)")) milliseconds ||= performance.now() - start;
      }).observe(viewer.shadowRoot.querySelector(".body"), { childList: true });
      const start = performance.now();
      await viewer.load(file);
      const checked = performance.now() - start;
      const longestTask = await globalThis.longestTaskSince(start);
      return { milliseconds, checked, longestTask, megabytes: globalThis.wasmMegabytes() };
    },
    options,
  );

/** From a terrain's file to the ground of an open alignment. The longest task includes the drawing that follows. */
export const readTerrain = (path, terrainPath) =>
  inPage([path, terrainPath], async (file, viewer, terrain) => {
    const model = await viewer.load(file);
    await new Promise((done) => setTimeout(done, 300));
    const start = performance.now();
    const { triangles, meetsLine } = await model.setGround(terrain);
    const milliseconds = performance.now() - start;
    if (!meetsLine) throw new Error("The terrain misses the line.");
    const longestTask = await globalThis.longestTaskSince(start);
    return { milliseconds, triangles, longestTask, megabytes: globalThis.wasmMegabytes() };
  });

/** Opens the table of objects, scrolls to its end, and sorts it by name. */
export const listObjects = (path) =>
  inPage(path, async (file, viewer) => {
    await viewer.load(file);
    const pane = viewer.shadowRoot.querySelector("[part=segments]");
    const press = (caption) =>
      [...pane.querySelectorAll("button")].find((button) => button.textContent.trim() === caption).click();
    const timed = async (action) => {
      const start = performance.now();
      action();
      // The panels render in microtasks, which are done before the next task.
      await new Promise((done) => setTimeout(done));
      pane.getBoundingClientRect();
      return performance.now() - start;
    };
    const scroll = () => {
      const list = pane.querySelector(".data");
      list.scrollTop = list.scrollHeight;
      list.dispatchEvent(new Event("scroll"));
    };
    await timed(() => viewer.setAttribute("task", "survey"));
    return {
      open: await timed(() => press("Objects")),
      page: await timed(scroll),
      sort: await timed(() => press("Name")),
    };
  });

/** From an open file to a copy that has been read again and checked. */
export const mend = (path) =>
  inPage(path, async (file, viewer) => {
    const model = await viewer.load(file);
    const start = performance.now();
    await model.fix();
    return { milliseconds: performance.now() - start, megabytes: globalThis.wasmMegabytes() };
  });

/** From a typed speed to the painted views, on the longest line, with the panel and the bands of the design open. */
export const changeSpeed = (path) =>
  inPage(path, async (file, viewer) => {
    viewer.setAttribute("standard", "tsi-inf");
    const { alignments } = await viewer.load(file);
    viewer.alignment = alignments.reduce((a, b) => (b.length > a.length ? b : a)).id;
    viewer.setAttribute("task", "design");
    const [times, request] = [[], window.requestAnimationFrame];
    await new Promise((done) => setTimeout(done, 600));
    const input = viewer.shadowRoot.querySelector("[part=design] .field input");
    input.focus();
    for (let speed = 100; speed <= 200; speed += 10) {
      const due = [];
      window.requestAnimationFrame = (callback) => due.push(callback);
      const start = performance.now();
      input.value = String(speed);
      input.dispatchEvent(new Event("change"));
      await new Promise((done) => setTimeout(done));
      for (const paint of due) paint(start);
      viewer.shadowRoot.querySelector(".side").getBoundingClientRect();
      times.push(performance.now() - start);
      await new Promise((done) => request(done));
    }
    return { first: times[0], milliseconds: times.sort((a, b) => a - b)[5] };
  });

/** The 95th percentile of the time in event handlers and frame callbacks, while zooming, dragging and pointing. */
export const frames = (path, options) =>
  inPage(
    path,
    async (file, viewer) => {
      await viewer.load(file);
      const request = window.requestAnimationFrame;
      let spent = 0;
      const timed = (work) => {
        const start = performance.now();
        work();
        spent += performance.now() - start;
      };
      window.requestAnimationFrame = (callback) => request((time) => timed(() => callback(time)));
      const times = [];
      for (const view of ["plan", "profile"]) {
        const canvas = viewer.shadowRoot.querySelector(`[part=${view}] canvas`);
        canvas.setPointerCapture = () => {};
        const { left, top, width, height } = canvas.getBoundingClientRect();
        const at = (step) => ({ clientX: left + width / 2 + 40 * Math.sin(step / 5), clientY: top + height / 2 });
        const frame = async (event) => {
          spent = 0;
          timed(() => canvas.dispatchEvent(event));
          await new Promise((done) => request(done));
          times.push(spent);
        };
        for (let step = 0; step < 40; step++) await frame(new PointerEvent("pointermove", at(step)));
        canvas.dispatchEvent(new PointerEvent("pointerdown", at(0)));
        for (let step = 1; step <= 40; step++) await frame(new PointerEvent("pointermove", at(step)));
        canvas.dispatchEvent(new PointerEvent("pointercancel"));
        for (let step = 0; step < 80; step++)
          await frame(new WheelEvent("wheel", { ...at(0), deltaY: step < 40 ? -100 : 100 }));
      }
      return { milliseconds: times.sort((a, b) => a - b)[Math.floor(0.95 * times.length)] };
    },
    options,
  );
