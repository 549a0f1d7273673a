import quillon from "quillon/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [quillon()] });
