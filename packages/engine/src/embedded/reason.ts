/** An error's message with those of its causes, since `fetch` keeps the useful one there. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const own = error instanceof AggregateError ? error.errors.map(reasonOf).join(', ') : error.message;
  return error.cause ? `${own}: ${reasonOf(error.cause)}` : own;
}
