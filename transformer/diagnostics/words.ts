const mostNamed = 4;

/** `a, b and c`, or `a, b, c and 7 more`. */
export function listOf(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  const shown =
    items.length > mostNamed
      ? [...items.slice(0, mostNamed - 1), `${items.length - mostNamed + 1} more`]
      : items;
  if (shown.length < 2) return shown.join("");
  return `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** `SmtpUrl` for `smtpUrl` or `smtp-url`. */
export function pascalCase(text: string): string {
  const words = text.split(/[^\p{L}\p{N}]+/u);
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

/** `mailModule` for `MailModule`. */
export function camelCase(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}
