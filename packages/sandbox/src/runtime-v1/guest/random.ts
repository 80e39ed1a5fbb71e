/** QuickJS seeds `Math.random` from the clock, which would give runs that start together the same numbers. */
export function installRandom(): void {
  const words = new Uint32Array(64);
  let used = words.length;
  const fill = crypto.getRandomValues.bind(crypto);
  Math.random = () => {
    if (used === words.length) {
      fill(words);
      used = 0;
    }
    const high = (words[used++] ?? 0) >>> 5;
    const low = (words[used++] ?? 0) >>> 6;
    return (high * 2 ** 26 + low) / 2 ** 53;
  };
}
