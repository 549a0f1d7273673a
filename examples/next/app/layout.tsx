import Link from "next/link";
import type { ReactNode } from "react";

export const metadata = { title: "Quillon with Next", icons: "data:," };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body style={{ fontFamily: "system-ui, sans-serif", margin: "2rem" }}>
        <nav>
          <Link href="/">Home</Link> · <Link href="/timer">Timer</Link>
        </nav>
        {children}
      </body>
    </html>
  );
}
