export interface Transport {
  deliver(from: string, to: string, subject: string): void;
}

/** Stands in for a mail library. It prints, and opens no connection. */
export function connect(url: string): Transport {
  console.log(`connect to ${url}`);
  return { deliver: (from, to, subject) => console.log(`${from} -> ${to}: ${subject}`) };
}
