import { ChainageViewer } from "./element/element.js";
export type { ViewerEventMap } from "./element/events.js";
export * from "./index.js";
export { ChainageViewer };
declare global {
    interface HTMLElementTagNameMap {
        "chainage-viewer": ChainageViewer;
    }
}
