import { expect, it } from 'vitest';
import { authenticateMessage } from './ntlm.ts';
import { fieldAt } from './winrm.fixture.ts';

// The values of [MS-NLMP], section 4.2.4.
const TARGET_INFO = '02000c0044006f006d00610069006e0001000c0053006500720076006500720000000000';
const CHALLENGE = Buffer.from(
  `4e544c4d53535000020000000c000c003800000033828ae20123456789abcdef00000000000000002400240044000000060070170000000f530065007200760065007200${TARGET_INFO}`,
  'hex',
);
const login = { username: 'Domain\\User', password: 'Password' };
const options = { clientChallenge: Buffer.alloc(8, 0xaa), nowMs: Date.UTC(1601, 0) };

it("gives the specification's own responses", () => {
  const message = authenticateMessage(CHALLENGE, login, options);
  expect(fieldAt(message, 12).toString('hex')).toBe('86c35097ac9cec102554764a57cccc19aaaaaaaaaaaaaaaa');
  expect(fieldAt(message, 20).toString('hex')).toBe(
    `68cd0ab851e51c96aabc927bebef6a1c01010000000000000000000000000000aaaaaaaaaaaaaaaa00000000${TARGET_INFO}00000000`,
  );
  expect([28, 36].map((offset) => fieldAt(message, offset).toString('utf16le'))).toEqual(['Domain', 'User']);
});

it.each([0, 20, 70, 90])('refuses a challenge that is cut off after %i bytes', (length) => {
  expect(() => authenticateMessage(CHALLENGE.subarray(0, length), login)).toThrow('cannot be read');
});
