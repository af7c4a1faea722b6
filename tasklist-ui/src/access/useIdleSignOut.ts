import { notifications } from "@mantine/notifications";
import { useEffect } from "react";
import { http } from "../api/client";
import { ME, queryClient } from "../api/queries";
import { forgetLastPerson } from "./useMe";

/** Shared by the browser's tabs, so that work in one keeps the others open. */
const LAST_ACTIVE = "studyloom-last-active";
const NOTICE = "idle";
const EVENTS = ["pointerdown", "pointermove", "keydown", "wheel"];
const MINUTE = 60_000;
const TICK = 5_000;

/**
 * Ties the session to the person and not to the network. Work that sends no request keeps it alive, and a screen that
 * refreshes by itself does not.
 */
export function useIdleSignOut(minutes: number): void {
  useEffect(() => {
    let noted = 0;
    let reported = Date.now();
    const note = () => {
      if (Date.now() - noted > 1_000) {
        noted = Date.now();
        localStorage.setItem(LAST_ACTIVE, String(noted));
        notifications.hide(NOTICE);
      }
    };
    const check = () => {
      const active = Number(localStorage.getItem(LAST_ACTIVE) ?? noted);
      const left = active + minutes * MINUTE - Date.now();
      if (left <= 0) {
        signOut(minutes);
      } else if (left <= MINUTE) {
        announce("You will be signed out within a minute. Move the mouse or press a key to stay.");
      } else if (active > reported && Date.now() - reported >= MINUTE / 2) {
        reported = Date.now();
        void queryClient.invalidateQueries({ queryKey: ME });
      }
    };
    note();
    const stop = new AbortController();
    for (const event of EVENTS) {
      addEventListener(event, note, { capture: true, passive: true, signal: stop.signal });
    }
    const timer = setInterval(check, TICK);
    return () => {
      stop.abort();
      clearInterval(timer);
    };
  }, [minutes]);
}

function announce(message: string): void {
  const notice = { id: NOTICE, color: "yellow", autoClose: false, message };
  notifications.show(notice);
  notifications.update(notice);
}

/** The screen is cleared even if the server cannot be told; its own limit then ends the session. */
function signOut(minutes: number): void {
  http.POST("/api/sign-out", { params: { query: { idle: true } } }).catch(() => {});
  queryClient.setQueryData(ME, null);
  forgetLastPerson();
  announce(`You were signed out after ${minutes} minutes without activity.`);
}
