import { Inject, Singleton, bind, defineModule } from "quillon";

// storage.ts has a class of this name and shape too, with no scope.
@Inject
@Singleton
export class Options {
  readonly label: string = "mail";
}

export interface Mailer {
  send(text: string): string;
}

export async function connect(options: Options): Promise<Mailer> {
  return { send: (text) => `${options.label}: ${text}` };
}
export const openMail = connect;

export function sendLater(delay = 4, { times = 2 }: { times: number; options: Options }): Date {
  return new Date(delay * times);
}

const Connection = defineModule({ provides: [bind<Mailer>(Singleton.of(connect))] });
export const Mail = defineModule({ includes: [Connection] });
