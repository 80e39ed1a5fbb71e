import type { Call } from './call.ts';

interface Reply {
  status?: number;
  headers: Record<string, string>;
  text?: string;
  base64?: string;
  contentType?: string;
}

export const triggerCalls: Record<string, Call> = {
  'webhook.respond': {
    run({ status = 200, headers, text, base64, contentType }: Reply, { world }) {
      if (world.response) return false;
      const body = contentType?.startsWith('application/json') ? JSON.parse(text ?? 'null') : text;
      world.response = { status, headers, body: base64 === undefined ? body : Buffer.from(base64, 'base64') };
      return true;
    },
  },
};
