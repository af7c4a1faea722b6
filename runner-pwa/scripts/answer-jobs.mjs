// Lets the engine's tests compare the server with this app's own code: answer-jobs.mjs JOBS.json ANSWERS.json
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";

const root = fileURLToPath(new URL("..", import.meta.url));
const { module } = await runnerImport("./src/testing/jobs.ts", { root });
const [jobs, answers] = process.argv.slice(2);
writeFileSync(answers, JSON.stringify(JSON.parse(readFileSync(jobs, "utf8")).map(module.answer)));
