import type { Page } from 'playwright-core';

/**
 * Holds each message between the page and the extensions back for up to `milliseconds`, in order.
 * A race that shows once in a hundred runs then shows in most.
 */
export async function addLag(page: Page, milliseconds: number): Promise<void> {
  const late = (send: (message: string | Buffer) => void): typeof send => {
    let sent = Promise.resolve();
    return (message) => {
      const due = new Promise((resolve) => setTimeout(resolve, milliseconds * Math.random() ** 4));
      sent = Promise.all([sent, due]).then(() => send(message));
    };
  };
  await page.routeWebSocket(/./, (client) => {
    const server = client.connectToServer();
    client.onMessage(late((message) => server.send(message)));
    server.onMessage(late((message) => client.send(message)));
  });
}
