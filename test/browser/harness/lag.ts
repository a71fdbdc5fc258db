import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import type { Server } from '../../../scripts/lib/server';

/** Passes the bytes on in order. Most are a little late, and a few by nearly `milliseconds`. */
function relay(from: Socket, to: Socket, milliseconds: number): void {
  let sent: Promise<unknown> = Promise.resolve();
  const later = (action: () => void): void => {
    const due = new Promise((resolve) => setTimeout(resolve, milliseconds * Math.random() ** 4));
    sent = Promise.all([sent, due]).then(action);
  };
  from.on('data', (bytes) => later(() => to.write(bytes)));
  from.on('close', () => later(() => to.end()));
  from.on('error', () => to.destroy());
}

/** The same editor behind a slow line, on which a rare race shows much more often. */
export async function withLag(server: Server, milliseconds: number): Promise<Server> {
  const { host, port } = new URL(server.urlOf('/'));
  const proxy = createServer((client) => {
    const editor = connect(Number(port), '127.0.0.1');
    relay(client, editor, milliseconds);
    relay(editor, client, milliseconds);
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  const ownHost = `127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  return {
    urlOf: (folder) => server.urlOf(folder).replace(host, ownHost),
    stop: () => (proxy.close(), server.stop()),
  };
}
