import "./ui/app.css";
import "./ui/controls.css";
import { takeLinkToken, tokenIn } from "./access/sign-in";
import { runApp } from "./app";
import { catchInstallPrompt } from "./home/install";
import { loadClock } from "./storage/clock";
import { deviceLanguage, speak, t } from "./texts/texts";
import { h } from "./ui/dom";
import { ask, show } from "./ui/screen";
import { registerWorker } from "./updates";
import { startCourier } from "./upload/courier";

async function start(): Promise<void> {
  speak(deviceLanguage());
  if (!isSecureContext || !navigator.locks || !globalThis.indexedDB || !CSS.supports("container-type", "size")) {
    return show(t().cannotRun, h("p", {}, isSecureContext ? t().browserTooOld : t().needsHttps));
  }
  // A link opened in a tab that already shows the app changes only the fragment.
  addEventListener("hashchange", () => tokenIn(location.hash) && location.reload());
  catchInstallPrompt();
  await loadClock();
  startCourier();
  void registerWorker();
  await runApp(takeLinkToken());
}

start().catch(async (failure) => {
  console.error(failure);
  await ask(t().crashed, [h("p", {}, t().crashedText)], [[t().tryAgain, "primary", true]]);
  location.reload();
});
