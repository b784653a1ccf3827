import type { ServerResponse } from "node:http";
import type { PreviewState } from "./live-site.js";

/** Tells each open page the preview's state, as server-sent events: at once, and then whenever it changes. */
export class ReloadChannel {
  readonly #clients = new Set<ServerResponse>();

  subscribe(response: ServerResponse, state: PreviewState): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    response.write(`retry: 500\n${eventOf(state)}`);
    this.#clients.add(response);
    response.on("close", () => this.#clients.delete(response));
  }

  publish(state: PreviewState): void {
    for (const client of this.#clients) client.write(eventOf(state));
  }
}

const eventOf = (state: PreviewState): string => `data: ${JSON.stringify(state)}\n\n`;
