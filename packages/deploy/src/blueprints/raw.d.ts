declare module '*.yaml?raw' {
  const text: string;
  export default text;
}

declare module '*.py?raw' {
  const source: string;
  export default source;
}
