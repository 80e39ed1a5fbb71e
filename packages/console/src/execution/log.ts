import type { LogLine } from '@stepwell/model';
import { useEffect, useState } from 'react';
import { listen } from '../api/event-source.ts';
import { pathOf, queryString } from '../api/request.ts';

export type NamedLine = LogLine & { executionName: string; label?: string };

export interface Log {
  lines: NamedLine[];
  /** The execution has ended, and all its lines are here. */
  isWhole: boolean;
}

const BATCH_MS = 120;

/** An execution's log as it grows. After a lost connection it goes on from the last line. */
export function useLog(id: string, children: boolean): Log {
  const [log, setLog] = useState<Log>({ lines: [], isWhole: false });
  useEffect(() => {
    const lines: NamedLine[] = [];
    let isWhole = false;
    let timer: ReturnType<typeof setTimeout> | undefined;
    function show() {
      clearTimeout(timer);
      timer = undefined;
      setLog({ lines: [...lines], isWhole });
    }
    const path = () =>
      pathOf('execution', id, 'logs') + queryString({ follow: true, children, after: lines.at(-1)?.id });
    const stop = listen(path, {
      events: {
        log(line: NamedLine) {
          lines.push(line);
          timer ??= setTimeout(show, BATCH_MS);
        },
        end() {
          isWhole = true;
          stop();
          show();
        },
      },
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [id, children]);
  return log;
}
