import { looksLikeId } from '@stepwell/model';
import { z } from 'zod';

/** Accents are composed, so that a name typed on one system finds a file that was named on another. */
export const nameSchema = z
  .string()
  .normalize('NFC')
  .min(1, 'must not be empty')
  .max(255, 'must be at most 255 characters long')
  .refine(isStorable, 'must not hold control characters')
  .refine((name) => name === name.trim(), 'must not start or end with a space')
  .refine(
    (name) => !/[\u00ad\u200b\u2060\ufeff]/.test(name),
    'holds an invisible character, as copied text can. Type it anew',
  )
  .refine((name) => name !== '.' && name !== '..', 'must not be . or ..')
  .refine((name) => !looksLikeId(name), 'must not look like an id');

/** Whether a text can stand in a plain column on both stores. */
export function isStorable(text: string): boolean {
  return text.isWellFormed() && !/\p{Cc}/u.test(text);
}

/** The same for all spellings that differ only in case, width or spacing, which a directory takes for one name. */
export function foldName(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}
