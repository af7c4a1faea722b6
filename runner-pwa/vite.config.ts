import { VitePWA } from "vite-plugin-pwa";
import { defineConfig } from "vitest/config";
import project from "./package.json" with { type: "json" };

const icon = (size: number, purpose: string) => ({
  src: `icon-${size}.png`,
  sizes: `${size}x${size}`,
  type: "image/png",
  purpose,
});

export default defineConfig({
  base: "/run/",
  define: { "import.meta.env.APP_VERSION": JSON.stringify(project.version) },
  // The server's content security policy allows no data: URLs for scripts or fonts.
  build: { assetsInlineLimit: 0, rolldownOptions: { input: ["index.html", "preview.html"] } },
  server: { proxy: { "/api": process.env.STUDYLOOM_URL ?? "http://localhost:8080" } },
  plugins: [
    VitePWA({
      strategies: "injectManifest",
      srcDir: "src/worker",
      filename: "sw.ts",
      injectRegister: false,
      injectManifest: { globPatterns: ["**/*.{html,js,css,svg,png,woff2}"], rollupFormat: "iife" },
      manifest: {
        name: "Studyloom",
        short_name: "Studyloom",
        description: "Your study visits, with or without a connection",
        display: "standalone",
        theme_color: "#0b6470",
        background_color: "#f4f7f7",
        icons: [icon(192, "any"), icon(512, "any"), icon(512, "maskable")],
      },
    }),
  ],
  test: { include: ["src/**/*.test.ts"] },
});
