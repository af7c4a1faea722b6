import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react()],
  build: { chunkSizeWarningLimit: 1000, reportCompressedSize: false },
  server: { proxy: { "/api": process.env.STUDYLOOM_URL ?? "http://localhost:8080" } },
});
