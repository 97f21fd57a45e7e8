// The features of one <chainage-viewer>. Each is a class in this folder, and reaches the others through this object.

import { messageOf } from "../../api/engine.js";
import type { ViewerEventMap } from "../events.js";
import type { Session } from "../session.js";
import { Shell } from "../shell.js";
import { Attributes } from "./attributes.js";
import { Comparing } from "./comparing.js";
import { Loading } from "./loading.js";
import { Selecting } from "./selecting.js";
import { Showing } from "./showing.js";
import { inBackground } from "./sources.js";

export class Features {
  readonly element: HTMLElement;
  readonly shell: Shell;
  readonly attributes: Attributes = new Attributes(this);
  readonly comparing: Comparing = new Comparing(this);
  readonly loading: Loading = new Loading(this);
  readonly selecting: Selecting = new Selecting(this);
  readonly showing: Showing = new Showing(this);

  constructor(element: HTMLElement) {
    this.element = element;
    this.shell = new Shell(element, {
      open: (file, other) =>
        inBackground(this.loading.load(file, { by: "user" }).then(() => other && this.comparing.compare(other))),
      compare: (file) => inBackground(this.comparing.compare(file)),
      openSample: (name) => this.loading.loadSample(name, "user"),
      toggleLegend: () => this.showing.workspace?.toggleLegend(),
      cancel: () => (this.loading.isUnderWay ? this.loading.cancel() : this.comparing.cancel()),
    });
  }

  /** The open file's session, unless another file is on its way. */
  get settledSession(): Session | undefined {
    return this.loading.isUnderWay || this.loading.isSourceDue ? undefined : this.showing.session;
  }

  emit<Type extends keyof ViewerEventMap>(type: Type, detail: ViewerEventMap[Type]["detail"]): void {
    this.element.dispatchEvent(new CustomEvent(type, { detail }));
  }

  /** Shows an error to the user, between `prefix` and `suffix`, and raises it as an event. */
  fail(error: unknown, { prefix = "", suffix = "" } = {}): void {
    const message = messageOf(error);
    this.shell.notify(prefix + message + suffix);
    this.emit("error", { message, error });
  }

  /** As `fail`, unless the host page goes on to set `src`: the wrong value may be meant for that file. */
  failUnlessReplaced(session: Session, error: unknown): void {
    queueMicrotask(() => {
      if (session === this.settledSession) this.fail(error);
    });
  }
}
