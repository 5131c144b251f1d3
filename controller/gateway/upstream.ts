import { once } from 'node:events';
import { connect, type ClientHttp2Session, type SecureClientSessionOptions } from 'node:http2';

/** How much of one call's answer may be on its way or waiting here. It bounds what a slow reader costs. */
export const answerWindow = 2 ** 20;

/** Flow control is per call, so the connection's own window is only kept out of the way. */
export const connectionWindow = 2 ** 26;

export const keepAliveDelay = 30_000;
const connectTimeout = 5000;

/** Opens an HTTP/2 connection to a server or a gateway. Throws if none is made within a few seconds. */
export async function openUpstream(origin: string, tls: SecureClientSessionOptions = {}): Promise<ClientHttp2Session> {
  const session = connect(origin, {
    ...tls,
    maxSessionMemory: 1024,
    settings: { initialWindowSize: answerWindow, maxFrameSize: answerWindow, enablePush: false },
  });
  // Each of its calls learns of a failure by its own stream.
  session.on('error', () => {});
  // Older servers drop a peer that sends HTTP/2 pings often, so a dead node is found by TCP's own.
  session.once('connect', (_session, socket) => socket.setKeepAlive(true, keepAliveDelay));
  try {
    await once(session, 'remoteSettings', { signal: AbortSignal.timeout(connectTimeout) });
  } catch (error) {
    session.destroy();
    throw error instanceof Error && error.name === 'AbortError' ? new Error('It did not answer in time.') : error;
  }
  session.setLocalWindowSize(connectionWindow);
  return session;
}

export const isUsable = (session: ClientHttp2Session): boolean => !session.closed && !session.destroyed;
