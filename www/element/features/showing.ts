// Shows a file that has been read. It is drawn at once, and opened for the user and the host page once it is checked.

import type { Model } from "../../api/model.js";
import { whyEmpty } from "../opening.js";
import { applyChecks, applyNotation } from "../preferences.js";
import { relayEvents } from "../relay.js";
import { sampleStandard } from "../sample-list.js";
import { Session, VIEWS } from "../session.js";
import { PANELS, Workspace } from "../workspace.js";
import { wordsOf } from "./attribute-values.js";
import type { Features } from "./features.js";

interface Opening {
  /** A file that the user has chosen need not have the alignment and the station that the page asked for. */
  isUsersChoice: boolean;
  sample?: string | undefined;
  isReopened?: boolean;
}

export class Showing {
  /** That of the open file. */
  workspace: Workspace | null = null;
  readonly #features: Features;
  /** That of a file which is drawn and still being checked. */
  #unchecked: Workspace | null = null;

  constructor(features: Features) {
    this.#features = features;
  }

  get session(): Session | undefined {
    return this.workspace?.session;
  }

  /** Acts on the attributes `views`, `panels` and `no-drop`. */
  arrange(): void {
    const { element, shell } = this.#features;
    const wanted = new Set([...(wordsOf(element, "views") ?? VIEWS), ...(wordsOf(element, "panels") ?? PANELS)]);
    // Vue writes a false flag as the text "false".
    const takesFiles = [null, "false"].includes(element.getAttribute("no-drop"));
    shell.configure({ hasToolbar: wanted.has("toolbar"), takesFiles });
    (this.workspace ?? this.#unchecked)?.show(wanted);
  }

  /** Replaces what is shown by the drawings of a model. Its panels stay inert until `open`. */
  draw(model: Model): Workspace {
    const { element, shell, attributes } = this.#features;
    const earlierDisplay = this.session?.display;
    this.close();
    if (model.alignments.length === 0) shell.notify(`${model.name || "The file"}: ${whyEmpty(model)}`);
    const session = new Session(model);
    applyNotation(session, this.#features.preferences);
    if (earlierDisplay)
      session.show({ northUp: earlierDisplay.northUp, rails: earlierDisplay.rails, contours: earlierDisplay.contours });
    // `open` applies these again, and reports a wrong value then.
    for (const name of ["units", "alignment"]) attributes.apply(session, name, { quiet: true });
    const workspace = new Workspace(session, this.#features);
    this.#unchecked = workspace;
    workspace.setChecking({ isChecking: true });
    this.arrange();
    shell.progress(null);
    shell.show(model.alignments.length > 0 ? workspace : null, model.name);
    workspace.start(element.hasAttribute("alignment") ? "selected" : "all");
    return workspace;
  }

  /** Takes away a drawing whose check has failed, unless another file has replaced it already. */
  discard(workspace: Workspace): void {
    if (workspace === this.#unchecked) this.close();
  }

  /** Makes a drawn and checked file the open one, and applies the element's attributes to it. */
  async open(workspace: Workspace, { isUsersChoice, sample, isReopened }: Opening): Promise<void> {
    const { element, attributes, selecting, comparing } = this.#features;
    const { session } = workspace;
    this.workspace = workspace;
    this.#unchecked = null;
    workspace.setChecking({ isChecking: false });

    // A sample is shown as it was designed, and a file in another encoding has its settings already.
    const takesPreferences = isUsersChoice && !sample && !isReopened;
    if (takesPreferences) this.#applyPreferences(session);
    const designCheck = this.#checkDesign(session, { isUsersChoice, sample });
    if (element.hasAttribute("units")) attributes.apply(session, "units");
    attributes.apply(session, "trust");
    if (element.hasAttribute("basemap") && !isReopened) attributes.apply(session, "basemap");
    attributes.apply(session, "alignment", { quiet: isUsersChoice });
    workspace.settle();
    attributes.apply(session, "station", { quiet: isUsersChoice });

    // A finding's index counts those of the design, whose standard may have to be fetched.
    if (designCheck) await designCheck;
    // Beside `src`, the system is that of one file, and would be wrong for the next that the user drops.
    const isForOtherFile =
      isUsersChoice && (Boolean(sample) || element.hasAttribute("src") || element.hasAttribute("sample"));
    if (element.hasAttribute("crs") && !isForOtherFile && !isReopened) await attributes.apply(session, "crs");
    if (!isUsersChoice && element.hasAttribute("review")) await attributes.apply(session, "review");
    if (session !== this.session) return;
    if (!isUsersChoice) {
      if (element.hasAttribute("finding")) attributes.apply(session, "finding");
      attributes.apply(session, "zoom");
    }
    if (element.hasAttribute("task")) attributes.apply(session, "task");
    selecting.applyPendingCursor(session);
    relayEvents(session, (type, detail) => this.#features.emit(type, detail));
    if (!isUsersChoice && element.hasAttribute("compare")) comparing.followAttribute(session);
    if (!isReopened) await this.#features.grounding.start(session, { followsAttributes: !isForOtherFile });
  }

  #applyPreferences(session: Session): void {
    const { preferences } = this.#features;
    session.show({ units: preferences.units });
    try {
      applyChecks(session, preferences);
    } catch (error) {
      this.#features.fail(error, { prefix: "Your stored settings were not used. " });
    }
  }

  /** Returns a promise only if the attributes' standard or speed is applied. */
  #checkDesign(session: Session, { isUsersChoice, sample }: Opening): Promise<void> | undefined {
    const { element, attributes } = this.#features;
    const standard = sampleStandard(sample);
    if (standard) session.check({ standard });
    if (element.hasAttribute("deficiency-limit"))
      attributes.apply(session, "deficiency-limit", { quiet: isUsersChoice });
    // A sample that the user has chosen keeps the standard that it was designed to.
    if (standard && isUsersChoice) return undefined;
    const isStated = element.hasAttribute("standard") || element.hasAttribute("speed");
    return isStated ? attributes.apply(session, "standard") : undefined;
  }

  /** Shows the open file as read in another encoding, and keeps the user's work. */
  reopen(model: Model): void {
    const earlier = this.session;
    this.open(this.draw(model), { isUsersChoice: true, isReopened: true });
    if (earlier) this.session?.continueFrom(earlier);
    this.#features.emit("load", { model });
  }

  close(): void {
    this.#features.comparing.cancel();
    this.#features.grounding.cancel();
    for (const workspace of [this.workspace, this.#unchecked]) {
      workspace?.stop();
      workspace?.session.close();
    }
    this.workspace = null;
    this.#unchecked = null;
    this.#features.shell.show(null);
  }
}
