/**
 * Tells people that an execution failed. Name it as `onFailure` of a flow or a project.
 *
 * The setting `notifications` says where: `{ mail: [ADDRESS, ...], chat: CONNECTOR }`. Mail goes through the SMTP
 * connector `mail`. `chat` names a REST connector for an incoming webhook of Slack, Mattermost, Google Chat or Discord.
 * ---
 * listed: false
 */
import { type Context, z } from 'stepwell/flow';

export const inputSchema = z.object({
  execution: z.looseObject({ name: z.string(), project: z.string(), statusMessage: z.string().nullable() }),
  url: z.string(),
});

const retry = { tries: 4, delay: '10s', backoff: 3 };

export default async function ({ self, system, input: { execution, url } }: Context<typeof inputSchema>) {
  const setting = system.setting('notifications');
  const { mail = [], chat } = ((await setting.exists()) && (await setting.load('value'))) || {};
  const to: string[] = [mail].flat();
  if (to.length === 0 && !chat) self.fail('The setting "notifications" names no mail address and no chat connector');

  const subject = `${execution.name} failed in project ${execution.project}`.replace(/\s+/g, ' ');
  const reason = execution.statusMessage?.slice(0, 1200) ?? '';
  const chatText = `${inert(`${subject}\n${reason}`)}\n${url}`;
  const sent = await Promise.allSettled([
    to.length > 0 && self.connect('mail', { to, subject, text: `${reason}\n\n${url}\n` }, { retry }),
    // Discord reads `content`, and the others `text`.
    chat && self.connect(chat, { json: { text: chatText, content: chatText } }, { retry }),
  ]);
  // Only now, so that one way being down does not stop the other.
  for (const result of sent) if (result.status === 'rejected') throw result.reason;
}

/** An error may quote anybody's text, which must not become a mention or a disguised link. */
function inert(text: string): string {
  return text.replaceAll('<', '‹').replaceAll('>', '›').replaceAll('@', '@\u200b').replaceAll('](', '] (');
}
