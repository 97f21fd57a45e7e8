import type { Product } from "../generated/core.js";
import { type SampleOptions } from "./requests.js";
export type ExportKind = Product | "findings-json";
/** The texts in the title block of sheets. The project and the title default to the file's project and the alignment. */
export interface TitleBlock {
    project?: string | undefined;
    title?: string | undefined;
    number?: string | undefined;
    revision?: string | undefined;
    drawnBy?: string | undefined;
    checkedBy?: string | undefined;
}
export interface ExportOptions extends SampleOptions {
    /** The id of the alignment, for tables and drawings. The first is the default; for DXF, all are. */
    alignment?: number | undefined;
    /** The interval of stations in `setting-out`, `stakeout` and `dxf`, in the export's unit. The default is 20. */
    step?: number | undefined;
    /** By default setting-out and segment tables are in metres, and the rest follows the file. */
    units?: "metres" | "feet" | undefined;
    /** For `stakeout`: further points beside each station, positive to the left, in the table's unit. */
    offsets?: readonly number[] | undefined;
    /** For `stakeout`: the distances between which to stake out. The default is the whole alignment. */
    from?: number | undefined;
    to?: number | undefined;
    /** For `sheets`. */
    titleBlock?: TitleBlock | undefined;
    /** For `stakeout`: a decimal comma, and semicolons between the cells. */
    decimalComma?: boolean | undefined;
    /** For `stakeout`. The default is degrees. */
    angles?: "degrees" | "dms" | "gon" | undefined;
    /** For drawings and `stakeout`: gradients in ‰. */
    perMille?: boolean | undefined;
    /** For `sheets`. The default is A3. Tabloid is 11 × 17 in. */
    paper?: "a3" | "a4" | "tabloid" | "letter" | undefined;
    /** For `sheets`: 1000 is 1:1000. By default it suits the line's length. */
    scale?: number | undefined;
    /** For IFC: whether alignments on the same plan are the children of one parent, which is the default. */
    horizontal?: "shared" | "separate" | undefined;
    /** Called with a sentence for each thing that the file cannot carry over. */
    onRemark?: ((remark: string) => void) | undefined;
    /** Called with a sentence for each open geometry error that affects the file. Without it, `onRemark` hears them. */
    onWarning?: ((warning: string) => void) | undefined;
    /** For BCF: whether a topic is a finding, which is the default, or an issue. */
    topics?: "findings" | "issues" | undefined;
    /** For `report`: adds the table of all elements to the design part. */
    elementTables?: boolean | undefined;
    /** For BCF: a PNG for each topic, or null where there is none. The viewer's own export draws them. */
    snapshots?: readonly (Uint8Array | null)[] | undefined;
}
