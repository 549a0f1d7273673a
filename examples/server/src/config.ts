export interface Config {
  /** 0 picks a free port. */
  readonly port: number;
  /** Without a folder, the database lives in memory. */
  readonly dataDir?: string;
}
