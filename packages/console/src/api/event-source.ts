import { API } from './request.ts';

const RETRY_MS = 1500;

interface Listeners {
  /** By the name of the event. */
  events: Record<string, (data: never) => void>;
  onOpen?(): void;
  onLost?(): void;
}

/**
 * Listens to server-sent events until the function that it gives is called. It connects again after any failure, which
 * an EventSource does not after a proxy's 502. A hidden tab lets go, since a browser has six connections to a host.
 */
export function listen(currentPath: () => string, { events, onOpen, onLost }: Listeners): () => void {
  let source: EventSource | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;

  function disconnect() {
    clearTimeout(retry);
    source?.close();
  }
  function connect() {
    disconnect();
    if (document.hidden) return;
    source = new EventSource(`${API}${currentPath()}`);
    for (const [name, handle] of Object.entries(events))
      source.addEventListener(name, ({ data }) => handle(JSON.parse(data) as never));
    source.onopen = () => onOpen?.();
    source.onerror = () => {
      disconnect();
      retry = setTimeout(connect, RETRY_MS);
      onLost?.();
    };
  }

  connect();
  document.addEventListener('visibilitychange', connect);
  return () => {
    document.removeEventListener('visibilitychange', connect);
    disconnect();
  };
}
