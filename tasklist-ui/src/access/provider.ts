import { bodyOf, http } from "../api/client";

const WAY_BACK = "studyloom-way-back";

/** Carries a ticket from the window that went to the provider to the form that asked for it. */
export const TICKET_CHANNEL = "studyloom-confirmation";

/** Never resolves, so that its button stays busy while the browser leaves. */
export async function leaveToSignIn(): Promise<never> {
  const { url } = await bodyOf(http.POST("/api/sign-in/provider"));
  sessionStorage.setItem(WAY_BACK, location.href);
  location.assign(url);
  return new Promise(() => {});
}

/** The page on which the sign-in began. */
export function wayBack(): string {
  return sessionStorage.getItem(WAY_BACK) ?? "/";
}

/** In a window of its own, so that what is being signed stays on the screen. */
export async function leaveToConfirm(): Promise<void> {
  // Opened before the request, because browsers allow it only straight after a click.
  const popup = window.open("", "_blank", "popup,width=520,height=680");
  if (!popup) {
    throw new Error("The browser blocked the window. Allow pop-ups for this site and try again.");
  }
  try {
    popup.location.href = (await bodyOf(http.POST("/api/me/confirmation"))).url;
  } catch (error) {
    popup.close();
    throw error;
  }
}
