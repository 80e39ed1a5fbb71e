/** One spelling for each server, however it was typed or pasted. With no scheme it is HTTPS, except on this machine. */
export function serverUrl(given: string): string {
  const text = given.trim();
  const scheme = text.includes('://') ? '' : isLoopback(`http://${text}`) ? 'http://' : 'https://';
  const url = URL.parse(scheme + text);
  if (url?.username || url?.password)
    throw new Error("The server's URL must not hold a name or a password. Sign in with: stepwell login");
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Error(`The server's URL must look like https://stepwell.example.com, not "${text}"`);
  return url.origin + url.pathname.replace(/\/+$/, '').replace(/\/api\/(v1|latest)$/, '');
}

export function isLoopback(url: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(URL.parse(url)?.hostname ?? '');
}
