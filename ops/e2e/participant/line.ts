import { once } from "node:events";
import { createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";

/** A bad connection between a device and the test's own server, on loopback. The service worker goes through it too. */
export class Line {
  /** Nothing gets through, though the device believes that it is online. */
  down = false;
  /** The API answers as the server does while its database is away. */
  unavailable = false;
  /** Called when the server has answered. The reply is lost if it says so. */
  losesReply: (path: string) => boolean = () => false;
  rewritePath: (path: string) => string = (path) => path;
  rewriteReply: (path: string, body: Buffer) => Buffer = (_, body) => body;

  private readonly server = createServer((incoming, outgoing) => this.carry(incoming, outgoing));

  private constructor(private readonly serverUrl: string) {}

  static async to(serverUrl: string): Promise<Line> {
    const line = new Line(serverUrl);
    await once(line.server.listen(0, "127.0.0.1"), "listening");
    return line;
  }

  /** The same address, by way of this line. */
  via(address: string): string {
    const url = new URL(address, this.serverUrl);
    url.host = `127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return url.href;
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private carry(incoming: IncomingMessage, outgoing: ServerResponse): void {
    const cut = () => void incoming.socket.destroy();
    if (this.down) {
      cut();
      return;
    }
    const path = incoming.url ?? "/";
    if (this.unavailable && path.startsWith("/api/")) {
      const headers = { "content-type": "application/problem+json", "retry-after": "5" };
      outgoing.writeHead(503, headers).end(JSON.stringify({ status: 503, detail: "Try again shortly." }));
      return;
    }
    const { "accept-encoding": _, "if-modified-since": __, "if-none-match": ___, ...headers } = incoming.headers;
    const { hostname, port } = new URL(this.serverUrl);
    const onward = request(
      { hostname, port, path: this.rewritePath(path), method: incoming.method, headers },
      async (reply) => {
        const body = await buffer(reply).catch(() => undefined);
        if (!body || this.losesReply(path)) return cut();
        const { "content-length": _, "transfer-encoding": __, ...kept } = reply.headers;
        outgoing.writeHead(reply.statusCode ?? 502, kept).end(this.rewriteReply(path, body));
      },
    );
    incoming.on("error", () => onward.destroy()).pipe(onward.on("error", cut));
  }
}
