/** What a group of workers may be called, and how an error says so. */
export const GROUP_NAME = { pattern: /^[\w.-]{1,100}$/, rule: 'must be letters, digits, dots and dashes' } as const;
