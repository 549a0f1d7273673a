import type { NextConfig } from "next";

// Without this, Turbopack would take the repository around the example for its root.
const config: NextConfig = { turbopack: { root: process.cwd() } };

export default config;
