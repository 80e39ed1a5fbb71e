import { expect, test } from 'vitest';
import { SignInThrottle } from './throttle.ts';

test('however many tries succeed, those that failed stay counted', () => {
  const throttle = new SignInThrottle();
  for (let tries = 0; tries < 5; tries++) throttle.admit('ada', '192.0.2.1');
  for (let other = 0; other < 51_000; other++) throttle.admit(`attempt ${other}`, '192.0.2.2')();

  expect(() => throttle.admit('ada', '192.0.2.1')).toThrow('Too many failed sign-ins');
});
