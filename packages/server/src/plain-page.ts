/** A page that needs no script. `content` is HTML. */
export function plainPage(title: string, content: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${asHtml(title)} · Stepwell</title>
<main style="max-width: 30rem; margin: 3rem auto; padding: 0 1rem; font-family: system-ui, sans-serif">
<h1>${asHtml(title)}</h1>
${content}
</main>
</html>
`;
}

export function asHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
