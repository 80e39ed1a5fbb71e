/** The few column types that the two stores spell differently. */
export interface ColumnTypes {
  /** A primary key that counts up and never gives a number twice. */
  serialKey: string;
  bytes: string;
  /** Text that sorts by its bytes, so that both stores page alike. */
  name: string;
}
