const standard = {
  secret: 'whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw',
  time: 1614265330,
  body: '{"test": 2432232314}',
  headers: {
    'webhook-id': 'msg_p5jXN8AQM9LWM0D4loKWxJek',
    'webhook-timestamp': '1614265330',
    'webhook-signature': 'v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=',
  },
};

/**
 * Signed calls. Those of GitHub, Slack and Standard Webhooks, which GitLab's signing token follows, are the examples
 * that they publish. Stripe's and the HMAC were computed with `openssl dgst -hmac`.
 */
export const SIGNED_EXAMPLES = {
  github: {
    auth: { type: 'github' },
    secret: "It's a Secret to Everybody",
    body: 'Hello, World!',
    headers: { 'x-hub-signature-256': 'sha256=757107ea0eb2509fc211221cce984b8a37570b6d7586c22c46f4379c8b043e17' },
  },
  slack: {
    auth: { type: 'slack' },
    secret: '8f742231b10e8888abcd99yyyzzz85a5',
    time: 1531420618,
    body:
      'token=xyzz0WbapA4vBCDEFasx0q6G&team_id=T1DC2JH3J&team_domain=testteamnow&channel_id=G8PSS9T3V' +
      '&channel_name=foobar&user_id=U2CERLKJA&user_name=roadrunner&command=%2Fwebhook-collect&text=' +
      '&response_url=https%3A%2F%2Fhooks.slack.com%2Fcommands%2FT1DC2JH3J%2F397700885554%2F96rGlfmibIGlgcZRskXaIFfN' +
      '&trigger_id=398738663015.47445629121.803a0bc887a14d10d2c447fce8b6703c',
    headers: {
      'x-slack-request-timestamp': '1531420618',
      'x-slack-signature': 'v0=a2114d57b48eac39b9ad189dd8316235a7b4a8d21a10bd27519666489c69b503',
    },
  },
  standard: { ...standard, auth: { type: 'standard' } },
  gitlab: { ...standard, auth: { type: 'gitlab' } },
  stripe: {
    auth: { type: 'stripe' },
    secret: 'whsec_example',
    time: 1700000000,
    body: '{"id":"evt_1","object":"event"}',
    headers: { 'stripe-signature': 't=1700000000,v1=74edc608579d3c4222ae14e910b76a882c2b9245a39d3c40a75152d97cad8a1b' },
  },
  hmac: {
    auth: {
      type: 'hmac',
      header: 'X-Proof',
      algorithm: 'sha512',
      encoding: 'base64',
      prefix: 'v2 ',
      timestampHeader: 'X-Time',
      separator: ':',
    },
    secret: 'shared',
    time: 1700000000,
    body: '{"a":1}',
    headers: {
      'x-time': '1700000000',
      'x-proof': 'v2 U8vBDA1JrAIK3p5Zjb3YrES6VT35DCrNnozHslhVG+Ham1MSpRJFiKcwn2RinNosYJqHwBuM2lGCYwwHSDT/0A==',
    },
  },
};
