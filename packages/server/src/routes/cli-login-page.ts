import type { Actor } from '@stepwell/workspace';

/** A browser that has a session. */
export interface Visitor {
  actor: Actor;
  csrfToken: string;
}

const PASSWORD_FIELDS = `<p><label>Name<br><input name="name" autocomplete="username" required></label></p>
<p><label>Password<br><input name="password" type="password" autocomplete="current-password" required></label></p>
<p>If you have no password, sign in to the console in another tab and load this page again.</p>`;

/** The form posts to the page's own URL, which holds the request. */
export function confirmationPage(visitor: Visitor | undefined, problem?: string): string {
  const who = visitor
    ? `<p>You are signed in as <strong>${asHtml(visitor.actor.name)}</strong>.</p>
<input type="hidden" name="csrf" value="${asHtml(visitor.csrfToken)}">`
    : PASSWORD_FIELDS;
  return page(`${problem ? `<p role="alert"><strong>${asHtml(problem)}</strong></p>` : ''}
<p>This gives a command line a token with all of your rights. Go on only if you have just run
<code>stepwell login</code> yourself. Never enter a code that somebody sent you.</p>
<form method="post">
<p><label>The code in your terminal<br><input name="code" autocomplete="off" required autofocus></label></p>
${who}
<p><button>Confirm</button></p>
</form>`);
}

export function messagePage(message: string): string {
  return page(`<p role="status">${asHtml(message)}</p>`);
}

function page(content: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Sign in the Stepwell command line</title>
<main style="max-width: 30rem; margin: 3rem auto; padding: 0 1rem; font-family: system-ui, sans-serif">
<h1>Sign in the command line</h1>
${content}
</main>
</html>
`;
}

function asHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
