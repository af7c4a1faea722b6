import { isInstalled, isIos } from "../access/device";
import { t } from "../texts/texts";
import { button, h } from "../ui/dom";

type InstallPrompt = Event & { prompt(): Promise<unknown> };

let offered: InstallPrompt | undefined;

export function catchInstallPrompt(): void {
  addEventListener("beforeinstallprompt", (event) => {
    event.preventDefault();
    offered = event as InstallPrompt;
  });
}

/** A button where the browser can install the app, the steps on iOS where it cannot, and otherwise nothing. */
export function installOffer(signal: AbortSignal): HTMLElement | undefined {
  if (isInstalled()) return undefined;
  if (isIos()) {
    const steps = h("ol", {}, ...t().iosSteps.map((step) => h("li", {}, step)));
    return h("details", { class: "card" }, h("summary", {}, t().install), h("p", {}, t().iosWhy), steps);
  }
  const place = h("div", { class: "actions" });
  const install = async () => {
    await offered?.prompt();
    offered = undefined;
    place.replaceChildren();
  };
  const offer = () => offered && place.replaceChildren(button(t().install, "secondary", install));
  addEventListener("beforeinstallprompt", offer, { signal });
  offer();
  return place;
}
