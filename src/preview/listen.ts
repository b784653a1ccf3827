import { once } from "node:events";
import type { Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { UsageError } from "../support/usage-error.js";

const FIRST_PORT = 8000;
const PORTS_TRIED = 100;

/** Listens on `port`, or else on the first free one, and gives the URL. @throws UsageError */
export async function listen(server: Server, host: string, port: number | undefined): Promise<string> {
  for (let candidate = port ?? FIRST_PORT; ; candidate++) {
    try {
      await once(server.listen(candidate, host), "listening");
      return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`;
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      if (code !== "EADDRINUSE") throw new UsageError(`cannot listen on ${host}: ${message}`);
      if (port !== undefined || candidate >= FIRST_PORT + PORTS_TRIED)
        throw new UsageError(`port ${candidate} is in use`);
    }
  }
}
