export interface Log {
  info(line: string): void;
}
