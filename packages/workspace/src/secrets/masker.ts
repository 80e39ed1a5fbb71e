import { CUT_MARK, isPlainObject, MASK } from '@stepwell/model';

/** Shorter values would match all over ordinary text. */
const SHORTEST_MASKED = 4;
/** A regular expression holds no literal of more than 32,767 characters, so a long form is known by its two ends. */
const END_LENGTH = 2000;

/** Hides secret values in whatever comes back from a task, also where they were encoded on the way. */
export class Masker {
  readonly #forms = new Set<string>();
  readonly #values = new Set<string>();
  #pattern?: RegExp;

  add(value: string): void {
    this.#values.add(value);
    // A key or certificate is often printed, or logged, a line at a time.
    const lines = value.split(/\r?\n/).map((line) => line.trim());
    const telling = lines.length > 1 ? lines.filter((line) => line.length >= 16 && !line.startsWith('-----')) : [];
    for (const text of [value, value.trim(), ...telling]) {
      if (text.length >= SHORTEST_MASKED) for (const form of formsOf(text)) this.#forms.add(form);
    }
    this.#pattern = undefined;
  }

  /** Another, which hides all but these. */
  without(values: string[]): Masker {
    const masker = new Masker();
    for (const value of this.#values) if (!values.includes(value)) masker.add(value);
    return masker;
  }

  get isEmpty(): boolean {
    return this.#forms.size === 0;
  }

  text(text: string): string {
    if (this.isEmpty) return text;
    this.#pattern ??= patternOf([...this.#forms]);
    const parts = text.replace(this.#pattern, MASK).split(CUT_MARK);
    return parts.map((part, index) => (index < parts.length - 1 ? this.#maskCutEnd(part) : part)).join(CUT_MARK);
  }

  /** Masks strings, keys and numbers. */
  value<Value>(value: Value): Value {
    if (this.isEmpty) return value;
    if (typeof value === 'string') return this.text(value) as Value;
    if (typeof value === 'number') return this.text(String(value)) === String(value) ? value : (MASK as Value);
    if (Array.isArray(value)) return value.map((item) => this.value(item)) as Value;
    if (!isPlainObject(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [this.text(key), this.value(item)])) as Value;
  }

  /** Masks a stream of bytes, also where a value lies across two chunks. */
  async *stream(content: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    if (this.isEmpty) return yield* content;
    // In latin1 a character is a byte, so any content survives the round trip.
    const forms = [...this.#forms].map((form) => Buffer.from(form).toString('latin1'));
    const pattern = patternOf(forms);
    const overlap = Math.max(...forms.map((form) => form.length)) - 1;
    let held = '';
    for await (const chunk of content) {
      held += Buffer.from(chunk).toString('latin1');
      let cut = Math.max(0, held.length - overlap);
      for (const match of held.matchAll(pattern)) {
        if (match.index < cut) cut = Math.max(cut, match.index + match[0].length);
      }
      yield Buffer.from(held.slice(0, cut).replace(pattern, MASK), 'latin1');
      held = held.slice(cut);
    }
    yield Buffer.from(held.replace(pattern, MASK), 'latin1');
  }

  /** Hides the beginning of a value that a text was shortened in the middle of. */
  #maskCutEnd(text: string): string {
    let cut = text.length;
    for (const form of this.#forms) {
      const head = form.slice(0, SHORTEST_MASKED);
      let start = text.indexOf(head, text.length - form.length);
      while (start !== -1 && !form.startsWith(text.slice(start))) start = text.indexOf(head, start + 1);
      if (start !== -1) cut = Math.min(cut, start);
    }
    return cut < text.length ? text.slice(0, cut) + MASK : text;
  }
}

function patternOf(forms: string[]): RegExp {
  const longestFirst = forms.toSorted((a, b) => b.length - a.length);
  const literal = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const sourceOf = (form: string) =>
    form.length <= 2 * END_LENGTH
      ? literal(form)
      : `${literal(form.slice(0, END_LENGTH))}[^]{${form.length - 2 * END_LENGTH}}${literal(form.slice(-END_LENGTH))}`;
  return new RegExp(longestFirst.map(sourceOf).join('|'), 'g');
}

function formsOf(raw: string): string[] {
  const text = raw.toWellFormed();
  const component = encodeURIComponent(text);
  const percentEncoded = [
    component,
    component.replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`),
    new URLSearchParams({ v: text }).toString().slice(2),
    encodeURI(text),
    ...partsOfUrls(text),
  ];
  const json = JSON.stringify(raw).slice(1, -1);
  const escaped = (pattern: RegExp) =>
    json.replace(pattern, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return [
    raw,
    // As a host's or a header's name.
    raw.toLowerCase(),
    ...percentEncoded,
    ...percentEncoded.map((form) => form.replace(/%[0-9A-F]{2}/g, (code) => code.toLowerCase())),
    // As JavaScript, Python, Go and PHP write JSON, and JSON inside JSON.
    json,
    escaped(/[^ -~]/g),
    escaped(/[<>&]/g),
    escaped(/[^ -~]/g).replaceAll('/', '\\/'),
    JSON.stringify(json).slice(1, -1),
    ...base64FormsOf(Buffer.from(text)),
  ].filter((form) => form.length >= SHORTEST_MASKED);
}

/** A URL parser encodes a path and a query each in its own way; a secret that is a URL comes back in pieces. */
function partsOfUrls(text: string): string[] {
  const url = new URL('http://host');
  url.pathname = text;
  url.search = text;
  const forms = [url.pathname.slice(1), url.search.slice(1)].filter((form) => form.length >= text.length);
  const whole = /^[a-z][a-z\d+.-]*:\/\//i.test(text) ? URL.parse(text) : null;
  if (!whole) return forms;
  const parts = [whole.pathname + whole.search, whole.pathname, whole.search.slice(1), ...whole.searchParams.values()];
  return [...forms, whole.href, whole.password, ...parts.filter((part) => part.length >= 8)];
}

/** Inside longer data, such as `user:password`, a value starts at one of three offsets and shares its end characters. */
function base64FormsOf(bytes: Buffer): string[] {
  const within = [0, 1, 2].map((offset) => {
    const encoded = Buffer.concat([Buffer.alloc(offset), bytes]).toString('base64');
    return encoded.slice(Math.ceil((offset * 8) / 6), Math.floor(((offset + bytes.length) * 8) / 6));
  });
  const forms = [bytes.toString('base64'), bytes.toString('base64').replace(/=+$/, ''), ...within];
  return [...forms, ...forms.map((form) => form.replaceAll('+', '-').replaceAll('/', '_'))];
}
