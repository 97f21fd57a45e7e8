import { messageOf } from "../../api/engine.js";
import { h } from "../dom.js";
import type { Session } from "../session.js";

/** Type a station to go there. */
export function stationBox(session: Session, notify: (message: string) => void): HTMLElement {
  const input = h("input", { class: "station", autocomplete: "off", enterkeyhint: "go" });
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    try {
      const distances = [...session.viewer.findStation(input.value)];
      const next = (distances.indexOf(session.cursor ?? Number.NaN) + 1) % distances.length;
      notify(
        distances.length > 1
          ? `This station occurs ${distances.length} times, because of station equations. This is occurrence ${next + 1}. Press Go for the next one.`
          : "",
      );
      session.goTo(distances[next] ?? 0);
    } catch (error) {
      // The values of the last station must not pass for this one's.
      session.pin(null);
      notify(messageOf(error));
    }
  };
  session.follow(["selection", "display"], () => {
    input.placeholder = session.viewer.station(session.selected?.id ?? 0, 0);
  });
  return h("form", { submit }, h("label", { class: "field" }, h("span", {}, "Station"), input), h("button", {}, "Go"));
}
