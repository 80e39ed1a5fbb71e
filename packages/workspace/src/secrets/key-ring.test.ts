import { expect, onTestFinished, test, vi } from 'vitest';
import { KeyRing } from './key-ring.ts';
import { newKeyEntry, parseKeys } from './key-text.ts';

const [first, second] = [newKeyEntry(1), newKeyEntry(2)];
const ringOf = (text) => new KeyRing(() => parseKeys(text, 'The keys'));

test('a ciphertext opens only unchanged, in its own place and with its own key', () => {
  const sealed = ringOf(first).seal(Buffer.from('value'), 'here');
  const changed = Buffer.from(sealed).fill(sealed[27] ^ 1, 27, 28);

  expect(String(ringOf(`${second},${first}`).open(sealed, 'here'))).toBe('value');
  expect(() => ringOf(first).open(sealed, 'there')).toThrow(/cannot be read/);
  expect(() => ringOf(first).open(changed, 'here')).toThrow(/cannot be read/);
  expect(() => ringOf(newKeyEntry(1)).open(sealed, 'here')).toThrow(/cannot be read/);
  expect(() => ringOf(second).open(sealed, 'here')).toThrow(/key 1, which this server does not have/);
});

test('a key that was added meanwhile is found, and then encrypts', () => {
  let text = first;
  const ring = new KeyRing(() => parseKeys(text, 'The keys'));
  text = `${first}\r\n# a comment\r\n${second}`;

  expect(ring.openJson(ringOf(text).sealJson([1], 'here'), 'here')).toEqual([1]);
  expect(ring.current).toBe(2);
});

test('a rotation by another process is noticed within a second, and what must last stays', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  let text = first;
  const ring = new KeyRing(() => parseKeys(text, 'The keys'));
  const lasting = ring.deriveLasting('a purpose');

  text = `${first},${second}`;
  vi.advanceTimersByTime(1001);
  expect(ringOf(second).openJson(ring.sealJson([1], 'here'), 'here')).toEqual([1]);
  expect(ring.deriveLasting('a purpose')).toEqual(lasting);

  text = 'half edited';
  vi.advanceTimersByTime(1001);
  expect(ring.current).toBe(2);
});

test.each(['', 'too short', `${first} ${first}`])('the keys %j are refused', (text) => {
  expect(() => ringOf(text)).toThrow(/^The keys (must hold|holds no)/);
});
