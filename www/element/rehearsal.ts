// Opens a sample out of sight while the user is still looking for a file. Browsers compile code when it first runs,
// which would otherwise take longer than reading and drawing a typical file.

import { breathe } from "../api/feed.js";
import { checkInSlices, read } from "../api/load.js";
import { h } from "./dom.js";
import { Session, VIEWS } from "./session.js";
import { PANELS, Workspace } from "./workspace.js";

/** More gain nothing that can be measured. */
const ROUNDS = 4;

let hasRun = false;

/** It runs once for the page, and stops as soon as `isIdle` is false. */
export async function rehearse(parent: Element, isIdle: () => boolean): Promise<void> {
  if (hasRun || !isIdle()) return;
  hasRun = true;
  const sample = new Blob([(await import("./samples.js")).faulty]);
  for (let round = 0; round < ROUNDS && isIdle(); round++) {
    // Unlike `load`, this does not download the table of coordinate systems.
    const model = await read(sample, {});
    await checkInSlices(model, {});
    await breathe();
    if (round > 1 || !isIdle()) continue;
    const workspace = new Workspace(new Session(model), {
      takesFiles: false,
      preferences: {},
      encoding: null,
      notify() {},
      compare() {},
      openReview() {},
      openTerrain() {},
      chooseSurface() {},
      remember() {},
      setEncoding() {},
    });
    const stage = h("div", { class: "body backstage" }, workspace.element);
    workspace.show(new Set([...VIEWS, ...PANELS]));
    parent.append(stage);
    workspace.start("all");
    workspace.stop();
    workspace.session.close();
    stage.remove();
  }
}
