import type { Actor } from '@stepwell/workspace';
import { asHtml, plainPage } from '../plain-page.ts';

/** A browser that has a session. */
export interface Visitor {
  actor: Actor;
  csrfToken: string;
}

/** Leads through an identity provider, and back to this page. */
export interface SignInLink {
  label: string;
  url: string;
}

const PASSWORD_FIELDS = `<p><label>Name<br><input name="name" autocomplete="username" required></label></p>
<p><label>Password<br><input name="password" type="password" autocomplete="current-password" required></label></p>
<p>If you have no password, sign in to the console in another tab and load this page again.</p>`;

/** The form posts to the page's own URL, which holds the request. */
export function confirmationPage(visitor: Visitor | undefined, links: SignInLink[], problem?: string): string {
  const offers = links.map(({ label, url }) => `<p><a href="${asHtml(url)}">Sign in with ${asHtml(label)}</a></p>\n`);
  const who = visitor
    ? `<p>You are signed in as <strong>${asHtml(visitor.actor.name)}</strong>.</p>
<input type="hidden" name="csrf" value="${asHtml(visitor.csrfToken)}">`
    : PASSWORD_FIELDS;
  return page(`${problem ? `<p role="alert"><strong>${asHtml(problem)}</strong></p>` : ''}
<p>This gives a command line a token with all of your rights. Go on only if you have just run
<code>stepwell login</code> yourself. Never enter a code that somebody sent you.</p>
${visitor ? '' : offers.join('')}<form method="post">
<p><label>The code in your terminal<br><input name="code" autocomplete="off" required autofocus></label></p>
${who}
<p><button>Confirm</button></p>
</form>`);
}

export function messagePage(message: string): string {
  return page(`<p role="status">${asHtml(message)}</p>`);
}

function page(content: string): string {
  return plainPage('Sign in the command line', content);
}
