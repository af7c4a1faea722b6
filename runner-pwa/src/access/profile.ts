import type { Language } from "../instruments/instrument";
import type { Home } from "../server/home";
import { atomically, db, fact, type Sealed, stored } from "../storage/database";
import { keyFromPin, seal, unseal } from "../storage/sealing";

const MAX_PIN_TRIES = 5;

/** The one participant who is signed in on this device. */
export interface Profile {
  token: string;
  participantId: string;
  /** On a shared device: the profile is erased when they finish. */
  supervised: boolean;
  home: Home;
  /** Their own choice, which overrides the study's record. */
  language: Language | null;
  /** The server no longer honours the token, except to take what was captured. */
  lapsed: boolean;
  /** The version of a consent form that is not required and that they have put off. */
  consentPutOff: number | null;
}

interface ProfileRow {
  participant_id: string;
  /** Present when the profile is sealed with a PIN instead of the device's key. */
  salt: Uint8Array<ArrayBuffer> | null;
  wrong_pins: number;
  sealed: Sealed;
}

let pin: { key: CryptoKey; salt: Uint8Array<ArrayBuffer> } | undefined;

export async function storedParticipant(): Promise<{ id: string; locked: boolean } | undefined> {
  const row = await fact<ProfileRow>("profile");
  return row && { id: row.participant_id, locked: row.salt !== null };
}

export async function loadProfile(): Promise<Profile | undefined> {
  const row = await fact<ProfileRow>("profile");
  return row && row.salt === null ? unseal<Profile>(row.sealed) : undefined;
}

/** Gives the profile, or how many tries are left. With none left the profile is erased; queued data never is. */
export async function unlockProfile(digits: string): Promise<Profile | number> {
  const row = await fact<ProfileRow>("profile");
  if (!row?.salt) return 0;
  // Counted before it is checked, so that closing the page does not give a try back.
  await stored(() => db.facts.put({ ...row, wrong_pins: row.wrong_pins + 1 }, "profile"));
  const key = await keyFromPin(digits, row.salt);
  const profile = await unseal<Profile>(row.sealed, key).catch(() => undefined);
  if (profile) {
    pin = { key, salt: row.salt };
    await stored(() => db.facts.put({ ...row, wrong_pins: 0 }, "profile"));
    return profile;
  }
  const left = MAX_PIN_TRIES - row.wrong_pins - 1;
  if (left <= 0) await forgetProfile();
  return Math.max(left, 0);
}

export function hasPin(): boolean {
  return pin !== undefined;
}

export async function setPin(profile: Profile, digits: string): Promise<void> {
  const salt = crypto.getRandomValues(new Uint8Array(16));
  pin = { key: await keyFromPin(digits, salt), salt };
  await saveProfile(profile);
}

/** Makes this the device's profile, in place of anyone else's. */
export async function adoptProfile(profile: Profile): Promise<void> {
  if ((await storedParticipant())?.id !== profile.participantId) await forgetProfile();
  const row = await sealProfile(profile);
  const sender = await seal(profile.token);
  await atomically(async () => {
    await db.facts.put(row, "profile");
    // What they captured under an earlier sign-in now travels under this one.
    if (await db.senders.get(profile.participantId)) await db.senders.put(sender, profile.participantId);
  });
}

/** Takes over the windows that another tab has fetched since. False if that tab has signed out or set a PIN. */
export async function catchUp(profile: Profile): Promise<boolean> {
  const row = await fact<ProfileRow>("profile");
  if (row?.participant_id !== profile.participantId) return false;
  const current = await unseal<Profile>(row.sealed, row.salt ? pin?.key : undefined).catch(() => undefined);
  if (current && Date.parse(current.home.server_time) > Date.parse(profile.home.server_time))
    profile.home = current.home;
  // A tab that has signed them in again holds the token that is honoured.
  if (current) profile.token = current.token;
  return current !== undefined;
}

/** Does nothing if another tab has signed this participant out in the meantime. */
export async function saveProfile(profile: Profile): Promise<void> {
  const row = await sealProfile(profile);
  await atomically(async () => {
    const current = (await db.facts.get("profile")) as ProfileRow | undefined;
    if (current?.participant_id === profile.participantId && (row.salt || !current.salt)) {
      await db.facts.put(row, "profile");
    }
  });
}

export async function forgetProfile(): Promise<void> {
  pin = undefined;
  await stored(() => db.facts.delete("profile"));
}

async function sealProfile(profile: Profile): Promise<ProfileRow> {
  const lock = pin;
  return {
    participant_id: profile.participantId,
    salt: lock?.salt ?? null,
    wrong_pins: 0,
    sealed: await seal(profile, lock?.key),
  };
}
