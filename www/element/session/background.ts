// Whether a background map is shown under the plan, and from which server. It is off until someone turns it on.

import type { Session } from "../session.js";

export interface TileServer {
  /** With `{z}`, `{x}` and `{y}`. */
  address: string;
  /** Plain text. */
  attribution: string;
}

/** Throws if the address cannot be that of tiles. */
export function hostOf(address: string): string {
  const url = URL.canParse(address, document.baseURI) ? new URL(address, document.baseURI) : undefined;
  const isAddress = url && ["http:", "https:", "file:"].includes(url.protocol);
  if (!isAddress || !["{z}", "{x}", "{y}"].every((place) => address.includes(place)))
    throw new RangeError("A tile address starts with https:// and contains {z}, {x} and {y}.");
  const [unknown] = address.match(/\{(?![xyz]\})[^}]*\}/) ?? [];
  if (unknown) throw new RangeError(`Replace ${unknown} in the tile address. Only {z}, {x} and {y} are filled in.`);
  return url.host || "this computer";
}

export class Background {
  /** The server that the host page or the user has named. Nothing is requested from it unless `isOn`. */
  server: TileServer | undefined;
  isOn = false;
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Throws on a wrong address, and the map is then off. */
  set(server: TileServer | undefined, { isOn }: { isOn: boolean }): void {
    this.isOn = false;
    try {
      if (server) hostOf(server.address);
      this.server = server;
      this.isOn = isOn && server !== undefined;
    } finally {
      this.#session.changed("background");
    }
  }
}
