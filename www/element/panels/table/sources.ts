// Every table of the viewer.

import { type ExportKind, exportRequest } from "../../../api/exports.js";
import type { FeatureTable, Grid, Layer } from "../../../generated/core.js";
import { capitalised } from "../../dom.js";
import type { TableName } from "../../session/tasks.js";
import type { Session } from "../../session.js";
import type { Page, TableSource } from "./source.js";

const LAYOUTS = { plan: "horizontal", profile: "vertical", cant: "cant" } as const;

/** Those of the export that has the same values. */
function warningsOf(session: Session, kind: ExportKind): () => string[] {
  return () => (session.selected ? session.model.warnings(kind, session.exportOptions) : []);
}

function pageOf(grid: Grid, go: (alignment: number, from: number, to: number) => void): Page {
  const rows = grid.rows.map(({ cells, place }) => ({ cells, choose: place ? (): void => go(...place) : undefined }));
  return { ...grid, rows };
}

function segments(session: Session, view: Layer): TableSource {
  const name = view === "cant" ? session.words.cant : LAYOUTS[view];
  const hasChildren = session.model.alignments.some(({ parent }) => parent === session.selected?.id);
  return {
    title: capitalised(name),
    isOffered: true,
    whyEmpty: `This alignment has no ${name} segments.${hasChildren ? " Select one of its child alignments." : ""}`,
    warnings: warningsOf(session, LAYOUTS[view]),
    current: () => (session.segment?.view === view ? session.segment.index : undefined),
    page(first, most) {
      const { alignment, headings, count, rows, owners } = session.viewer.table(view, first, most);
      const shown = rows.map((texts, offset) => ({
        cells: texts.map((text) => ({ text, remark: "", severity: null })),
        choose: (): void => session.showSegment(view, first + offset, { fly: true }),
        properties: () => session.model.propertySets(owners[offset] ?? 0),
      }));
      return { caption: alignment, headings, count, rows: shown };
    },
  };
}

function featurePages(session: Session, table: FeatureTable): TableSource["page"] {
  return (first, most) => {
    const { grid, features } = session.viewer.featureTable(table, first, most);
    const rows = grid.rows.map(({ cells }, offset) => ({
      cells,
      choose: (): void => session.choose(features[offset], { fly: true }),
    }));
    return { ...grid, rows };
  };
}

export function tableSource(session: Session, name: TableName): TableSource {
  const { viewer, model, surveying } = session;
  switch (name) {
    case "plan":
    case "profile":
    case "cant":
      return segments(session, name);
    case "design":
      return {
        title: "Design values",
        isOffered: session.hasDesign,
        warnings: warningsOf(session, "design"),
        // A parent stays selected, since it has the same distances as its child.
        page: (first, most) =>
          pageOf(viewer.designTable(first, most), (id, from, to) =>
            session.showRange(session.selected?.id ?? id, from, to),
          ),
      };
    case "differences":
      return {
        title: "Largest differences",
        isOffered: model.compared !== null,
        page: (first, most) => pageOf(viewer.comparisonTable(first, most), (...place) => session.showRange(...place)),
      };
    case "stakeout":
      return {
        title: "Stakeout",
        isOffered: true,
        warnings: () => model.warnings("stakeout", surveying.stakeoutOptions),
        page(first, most) {
          const grid = viewer.stakeoutTable(exportRequest("stakeout", surveying.stakeoutOptions), first, most);
          return pageOf(grid, (_, distance) => session.goTo(distance));
        },
      };
    case "points":
      return {
        title: "Points",
        isOffered: surveying.located.count > 0,
        warnings: () => viewer.locatedWarnings(),
        page: featurePages(session, "points"),
      };
    case "objects":
      return {
        title: "Objects",
        isOffered: viewer.objectKinds().length > 0,
        warnings: warningsOf(session, "objects"),
        arrange: ({ filter, column, isDescending }) => viewer.listObjects(filter, column, isDescending),
        page: featurePages(session, "objects"),
      };
    case "crossings":
      return { title: "Crossings", isOffered: viewer.countCrossings() > 0, page: featurePages(session, "crossings") };
  }
}
