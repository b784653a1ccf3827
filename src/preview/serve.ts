import { createServer } from "node:http";
import type { OnProgress } from "../site/progress.js";
import type { ProjectOptions } from "../site/project.js";
import type { Diagnostic } from "../support/diagnostics.js";
import { handleRequest } from "./handle-request.js";
import { listen } from "./listen.js";
import { LiveSite } from "./live-site.js";
import { ReloadChannel } from "./reload-channel.js";

export interface ServeOptions extends ProjectOptions {
  /** The default is the first free port from 8000. With 0, the system picks one. */
  readonly port?: number;
  /** The default is 127.0.0.1. */
  readonly host?: string;
  /** Called with all the site's faults after a build. Builds in quick succession share one call. */
  readonly onBuild?: (diagnostics: readonly Diagnostic[]) => void;
}

export interface Preview {
  /** The address of the home page, with a final `/`. */
  readonly url: string;
  /** Stops watching and serving. */
  close(): Promise<void>;
}

export async function startPreview(options: ServeOptions, onProgress?: OnProgress): Promise<Preview> {
  const { host = "127.0.0.1", port, onBuild } = options;
  const channel = new ReloadChannel();
  const live = await LiveSite.start(options, { onProgress, onBuild, onChange: (state) => channel.publish(state) });
  const server = createServer((request, response) => handleRequest(request, response, { host, live, channel }));
  try {
    const url = await listen(server, host, port);
    return {
      url,
      async close() {
        const closed = new Promise((resolve) => server.close(resolve));
        server.closeAllConnections();
        await Promise.all([closed, live.close()]);
      },
    };
  } catch (cause) {
    await live.close();
    throw cause;
  }
}
