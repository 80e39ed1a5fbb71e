declare module '*.ts?raw' {
  const source: string;
  export default source;
}
