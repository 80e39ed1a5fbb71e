import { InvalidInputError, ResourceNotFoundError } from '@stepwell/model';
import { callSite } from './bridge.ts';
import { outputOf } from './child-result.ts';
import { sendTask } from './children.ts';
import { assertKnownOptions, type ChildCallOptions, readChildOptions } from './options.ts';
import { IdentityHandle } from './records.ts';
import type { Tasks } from './task-types.ts';

const MAIL_CONNECTOR = 'mail';
const MAIL_FIELDS = ['subject', 'text', 'html', 'attachments', 'from', 'replyTo', 'cc', 'bcc', 'headers'] as const;

export type Mail = Partial<Pick<Tasks['SMTP']['input'], (typeof MAIL_FIELDS)[number]>> & { subject: string };

export class UserHandle extends IdentityHandle {
  /** Runs an SMTP task through the connector `mail`, to the user's `email`. */
  async sendMail(mail: Mail, options: ChildCallOptions = {}): Promise<Tasks['SMTP']['output']> {
    const stack = callSite();
    const { name } = this.target;
    assertKnownOptions(mail, [...MAIL_FIELDS], 'mail field');
    const childOptions = readChildOptions({ name: `Mail to ${name}`, ...options }, stack, false);
    const to = await this.load('email');
    if (!to)
      throw Object.assign(new InvalidInputError(`The user "${name}" has no email address to send to`), { stack });

    const input = { ...mail, to, connector: MAIL_CONNECTOR };
    const child = await sendTask({ type: 'SMTP', input, options: childOptions }).ended();
    if (child.error?.name === 'ResourceNotFoundError' && child.error.message.includes('no connector')) {
      const message = `sendMail needs an SMTP connector named "${MAIL_CONNECTOR}", with the server and \`from\`, and there is none`;
      throw Object.assign(new ResourceNotFoundError(message), { stack });
    }
    return outputOf(child, stack);
  }
}
