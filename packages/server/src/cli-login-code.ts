import { createHash } from 'node:crypto';

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

/** What stands for the command line's secret in the link. It is the hash by which the store knows a token. */
export function cliLoginRequest(secret: string): string {
  return sha256(secret);
}

/** Shown in the terminal and typed into the page, so that a link from somebody else is not confirmed by a mere click. */
export function cliLoginCode(request: string): string {
  const code = sha256(`code:${request}`).toUpperCase();
  return `${code.slice(0, 4)}-${code.slice(4, 8)}`;
}
