// `chainage/viewer`, and the standalone script: defines <chainage-viewer>.

import { ChainageViewer } from "./element/element.js";

export type { ViewerEventMap } from "./element/events.js";
export * from "./index.js";
export { ChainageViewer };

declare global {
  interface HTMLElementTagNameMap {
    "chainage-viewer": ChainageViewer;
  }
}

if (globalThis.customElements && !customElements.get("chainage-viewer")) {
  customElements.define("chainage-viewer", ChainageViewer);
}
