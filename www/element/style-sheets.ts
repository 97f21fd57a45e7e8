// The element's styles, as one sheet for each document.

import along from "./styles/along.css";
import base from "./styles/base.css";
import causes from "./styles/causes.css";
import changes from "./styles/changes.css";
import design from "./styles/design.css";
import exportDialog from "./styles/export.css";
import layout from "./styles/layout.css";
import map from "./styles/map.css";
import mend from "./styles/mend.css";
import panels from "./styles/panels.css";
import table from "./styles/table.css";
import verdict from "./styles/verdict.css";
import views from "./styles/views.css";
import welcome from "./styles/welcome.css";

const styleSheets = new WeakMap<Document, CSSStyleSheet>();

/** Constructed, since a Content Security Policy that forbids inline styles allows these. Each document needs its own. */
export function styleSheetsOf(owner: Document): CSSStyleSheet[] {
  if (!owner.defaultView) return [];
  let sheet = styleSheets.get(owner);
  if (!sheet) {
    sheet = new owner.defaultView.CSSStyleSheet();
    sheet.replaceSync(
      [
        base,
        layout,
        welcome,
        panels,
        views,
        table,
        verdict,
        causes,
        mend,
        design,
        changes,
        along,
        map,
        exportDialog,
      ].join(""),
    );
    styleSheets.set(owner, sheet);
  }
  return [sheet];
}
