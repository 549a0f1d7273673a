import { Singleton, component } from "quillon";
import type { Newsletter } from "./accounts/newsletter.js";
import type { Signup } from "./accounts/signup.js";
import { MailModule } from "./mail/mail-module.js";
import type { Sender, SmtpUrl } from "./mail/settings.js";

export interface App {
  signup(): Signup;
  newsletter(): Newsletter;
}

export const App = component<App, [url: SmtpUrl, sender: Sender]>({ scope: Singleton, modules: [MailModule] });
