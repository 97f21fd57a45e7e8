import type { Source } from "../api/load.js";
import type { Model } from "../api/model.js";
import type { Comparison } from "../generated/core.js";
import type { ViewerEventMap } from "./events.js";
/** Lets a server that renders pages import this module. */
declare const Base: typeof HTMLElement;
type Listener<Type extends keyof ViewerEventMap> = (event: ViewerEventMap[Type]) => void;
/** Gives the listeners of the element's own events their types. */
export interface ViewerListeners {
    addEventListener<Type extends keyof ViewerEventMap>(type: Type, listener: Listener<Type>, options?: boolean | AddEventListenerOptions): void;
    removeEventListener<Type extends keyof ViewerEventMap>(type: Type, listener: Listener<Type>, options?: boolean | EventListenerOptions): void;
}
/** `<chainage-viewer>`. docs/embedding.md lists its attributes, parts and CSS variables. */
export declare class ChainageViewer extends Base {
    #private;
    static readonly observedAttributes: string[];
    addEventListener: ViewerListeners["addEventListener"] & HTMLElement["addEventListener"];
    removeEventListener: ViewerListeners["removeEventListener"] & HTMLElement["removeEventListener"];
    /** The open file, or null. */
    get model(): Model | null;
    /** The attributes that lead back to what is shown. Null unless the file came from an address or is a sample. */
    get place(): Record<string, string> | null;
    /** The address of the file to show. It mirrors the attribute. */
    get src(): string;
    set src(address: string | null | undefined);
    /** The id of the selected alignment. It can be set to an id, a name or a GlobalId. An unknown one raises `error`. */
    get alignment(): number | null;
    set alignment(key: number | string | null | undefined);
    /** The cursor's distance along the selected alignment in metres, or null. Setting it brings it into view. */
    get cursor(): number | null;
    set cursor(distance: number | null | undefined);
    /** Opens a file, and cancels any load under way, whose promise then rejects with an AbortError. */
    load(source: Source): Promise<Model>;
    /** Lays a second file over the open one. If it cannot be read, the open one stays as it is. */
    compare(source: Source): Promise<Comparison>;
    /** Flies every view to `model.findings[index]`, and explains it. */
    showFinding(index: number): void;
    /** Shows every alignment in plan, and the whole of the selected one in profile and cant. */
    fit(): void;
}
export {};
