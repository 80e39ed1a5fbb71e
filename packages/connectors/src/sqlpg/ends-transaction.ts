const ENDS_TRANSACTION = /^(COMMIT|END|ABORT|ROLLBACK(?!\s+((WORK|TRANSACTION)\s+)?TO\b)|PREPARE\s+TRANSACTION)\b/i;

/** Whether this one statement commits or rolls back the transaction that it runs in. */
export function endsTransaction(sql: string): boolean {
  return ENDS_TRANSACTION.test(withoutComments(sql).replace(/^[\s;]+/, ''));
}

/** Good for a statement's first words, before which no quoted text can stand. Block comments nest. */
function withoutComments(sql: string): string {
  const marks = /--[^\r\n]*|\/\*/g;
  const blockMarks = /\/\*|\*\//g;
  let kept = '';
  let copied = 0;
  for (let mark = marks.exec(sql); mark; mark = marks.exec(sql)) {
    kept += `${sql.slice(copied, mark.index)} `;
    blockMarks.lastIndex = marks.lastIndex;
    for (let depth = Number(mark[0] === '/*'); depth > 0; ) {
      const inner = blockMarks.exec(sql);
      if (!inner) return kept;
      depth += inner[0] === '/*' ? 1 : -1;
    }
    copied = blockMarks.lastIndex;
    marks.lastIndex = copied;
  }
  return kept + sql.slice(copied);
}
