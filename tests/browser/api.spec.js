// The DOM-free API, in Node.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { load } from "../../pkg/index.js";
import { BASE, FAULTY } from "./support.js";

const bytes = new TextEncoder().encode(BASE);

test("every kind of source gives the same model", async () => {
  const path = "tests/fixtures/base.ifc";
  for (const source of [bytes, bytes.buffer, new Blob([bytes]), new Response(bytes), pathToFileURL(path), path]) {
    const { alignments, findings } = await load(source);
    expect({ alignments, findings }).toMatchObject({
      alignments: [
        { id: 10, parent: null, length: 200 },
        { id: 100, parent: 10 },
      ],
      findings: [],
    });
  }
  await expect(load(42)).rejects.toThrow("The source must be");
});

test("the package works as this machine's compiler builds it", async () => {
  const built = await import("../../target/web/pkg/index.js");
  const [own, committed] = await Promise.all([built.load, load].map((read) => read(new Blob([FAULTY]))));
  expect(own.findings.map(({ message }) => message)).toEqual(committed.findings.map(({ message }) => message));
  expect(own.findings).toHaveLength(6);
});

test("a panic would name its file", () => {
  expect(readFileSync("target/web/pkg/chainage.wasm", "latin1")).toMatch(/src[/\\]model[/\\]chain\.rs/);
});

test("sample and locate have the published fields", async () => {
  const model = await load(bytes);
  expect(model.sample(100, 50)).toEqual({
    distance: 50,
    station: 1050,
    x: 50,
    y: 0,
    z: 50.5,
    direction: 0,
    curvature: 0,
    gradient: 0.01,
    cantLeft: 0,
    cantRight: 0,
  });
  expect(model.sample(10, 50).z).toBeNull();
  expect(model.locate(100, 50, 3)).toEqual({ distance: 50, station: 1050, offset: 3 });
  expect([model.distances(10, 1050), model.referents(100)[0].name, model.record(2)]).toEqual([
    [50],
    "Start",
    "#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
  ]);
  expect(() => model.sample(11, 0)).toThrow("There is no alignment #11");
  expect(() => model.sample(10, Number.NaN)).toThrow("finite");
  expect(() => model.sample("Main", 0)).toThrow("id");
});

test("the tolerance can be set and rules ignored", async () => {
  const model = await load(new Blob([FAULTY]), { tolerance: 0.04, ignore: ["ALS016", "ALS017"] });
  expect(model.findings.map(({ rule }) => rule)).toEqual(["profile-gap", "cant-wrong-side"]);
  expect(model.check()).toHaveLength(6);
  expect(() => model.check({ ignore: ["nonsense"] })).toThrow('There is no rule "nonsense"');
});

test("a large file reports progress, is read again where needed, and can be cancelled", async () => {
  const filler = (first) =>
    Array.from({ length: 1_000_000 }, (_, i) => `#${first + i}=IFCCARTESIANPOINT((1.25,2.5,3.75));\n`).join("");
  const points = BASE.match(/^#3[4-7]=.*\n/gm).join("");
  // The points come first, and what refers to them 43 MB later.
  const large = new Blob([BASE.replace(points, "").replace("#1=", `${points}${filler(1000)}#1=`)]);
  const steps = [];
  const model = await load(large, { onProgress: ({ loaded }) => steps.push(loaded) });
  expect([model.findings, model.sample(10, 50).x, steps.at(-1)]).toEqual([[], 50, large.size]);
  expect(steps).toEqual(steps.toSorted((a, b) => a - b));

  const controller = new AbortController();
  await expect(load(large, { signal: controller.signal, onProgress: () => controller.abort() })).rejects.toMatchObject({
    name: "AbortError",
  });
});
