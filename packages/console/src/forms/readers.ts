import { jsonFault, parseJsonExactly } from '@stepwell/model';

/* What a typed text stands for: undefined if it is blank. Each throws an error that says what to write instead. */

/** Takes a decimal comma and spaces between thousands. Refuses what could be read in two ways, or would be rounded. */
export function readNumber(typed: string, isWhole: boolean): number | undefined {
  const text = typed
    .trim()
    .replace(/^[−–]/, '-')
    .replace(/(?<=\d)\s(?=\d{3}(?!\d))/g, '');
  if (text === '') return undefined;
  const [, mark] = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/.exec(text) ?? [];
  const [bare, pointed] = [text.replace(/[.,]/, ''), text.replace(',', '.')];
  if (mark && isWhole) throw new Error(`Write a whole number with no "${mark}", such as ${bare}`);
  if (mark === ',') throw new Error(`This can be read in two ways. Write ${bare} or ${pointed}`);
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(pointed))
    throw new Error(`This is not a number such as ${isWhole ? '1500' : '1500 or 2.5'}`);

  const number = Number(pointed);
  if (digitsOf(String(number)) !== digitsOf(pointed) || (isWhole && Math.abs(number) > Number.MAX_SAFE_INTEGER))
    throw new Error('This has more digits than a number holds, so it would be rounded. Up to 15 always fit');
  if (isWhole && !Number.isInteger(number)) throw new Error('This is not a whole number');
  return number;
}

/** From the first that is not zero to the last. */
function digitsOf(number: string): string {
  const digits = number.replace(/e.*|\D/gi, '');
  return /[1-9](\d*[1-9])?/.exec(digits)?.[0] ?? '';
}

export function readJson(typed: string): unknown {
  if (typed.trim() === '') return undefined;
  try {
    return parseJsonExactly(typed.trim());
  } catch (error) {
    throw error instanceof SyntaxError ? new Error(`This is not JSON: ${jsonFault(typed, error)}`) : error;
  }
}

/** No record's name starts or ends with a space. */
export function readName(typed: string): string | undefined {
  return typed.trim() || undefined;
}
