import type { Progress } from "../api/load.js";
import type { Model } from "../api/model.js";
import type { CheckResult, Comparison, GroundInfo } from "../generated/core.js";
/** The element's events. Like those of an image, they do not bubble. */
export interface ViewerEventMap {
    progress: CustomEvent<Progress>;
    load: CustomEvent<{
        model: Model;
    }>;
    error: CustomEvent<{
        message: string;
        error: unknown;
    }>;
    /** A second file has been compared with the open one. */
    compare: CustomEvent<{
        comparison: Comparison;
    }>;
    /** Another terrain has become the ground, or none. */
    ground: CustomEvent<{
        ground: GroundInfo | null;
    }>;
    /** An issue was accepted or reopened, or the review was signed, saved or opened. */
    review: CustomEvent<{
        result: CheckResult;
    }>;
    /** Another alignment is selected. */
    select: CustomEvent<{
        alignment: number;
        name: string;
    }>;
    /** The element's `place` may have changed. */
    place: CustomEvent<null>;
    /** The cursor has moved, or is gone. */
    cursor: CustomEvent<{
        alignment: number | null;
        distance: number | null;
        station: number | null;
    }>;
}
