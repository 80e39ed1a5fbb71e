export function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

export interface WebhookAuth {
  type: string;
  username?: string;
}

/** A command that calls a webhook. Undefined where only the sender's own signature would be accepted. */
export function curlLine(url: string, { type, username = 'user' }: WebhookAuth): string | undefined {
  const signed = `-H "X-Hub-Signature-256: sha256=$(printf '{}' | openssl dgst -sha256 -hmac "$WEBHOOK_SECRET" -r | cut -d' ' -f1)"`;
  const credentials: Record<string, string[]> = {
    none: [],
    key: ['-H "Authorization: Bearer $WEBHOOK_KEY"'],
    token: ['-H "Authorization: Bearer $STEPWELL_TOKEN"'],
    basic: [`-u ${shellQuoted(username)}:"$WEBHOOK_KEY"`],
    gitlab: ['-H "X-Gitlab-Token: $WEBHOOK_SECRET"'],
    github: [signed],
  };
  const options = credentials[type];
  return (
    options && [`curl ${shellQuoted(url)}`, ...options, `-H 'Content-Type: application/json' -d '{}'`].join(' \\\n  ')
  );
}
