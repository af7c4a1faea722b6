import { type Sealed, settledFact } from "./database";

const AES = { name: "AES-GCM", length: 256 };
const PIN_ITERATIONS = 600_000;

let ownKey: CryptoKey | undefined;

/** Made on this device and not extractable: scripts can use it, but cannot read it. */
async function deviceKey(): Promise<CryptoKey> {
  ownKey ??= await settledFact("key", await crypto.subtle.generateKey(AES, false, ["encrypt", "decrypt"]));
  return ownKey;
}

export async function keyFromPin(pin: string, salt: Uint8Array<ArrayBuffer>): Promise<CryptoKey> {
  const secret = await crypto.subtle.importKey("raw", new TextEncoder().encode(pin), "PBKDF2", false, ["deriveKey"]);
  const derivation = { name: "PBKDF2", hash: "SHA-256", salt, iterations: PIN_ITERATIONS };
  return crypto.subtle.deriveKey(derivation, secret, AES, false, ["encrypt", "decrypt"]);
}

export async function seal(value: unknown, key?: CryptoKey): Promise<Sealed> {
  const plain = new TextEncoder().encode(JSON.stringify(value));
  const nonce = crypto.getRandomValues(new Uint8Array(12));
  const content = await crypto.subtle.encrypt({ name: AES.name, iv: nonce }, key ?? (await deviceKey()), plain);
  return { nonce, content };
}

/** Rejects when the key is not the one that sealed it. */
export async function unsealText({ nonce, content }: Sealed, key?: CryptoKey): Promise<string> {
  const plain = await crypto.subtle.decrypt({ name: AES.name, iv: nonce }, key ?? (await deviceKey()), content);
  return new TextDecoder().decode(plain);
}

export async function unseal<T>(sealed: Sealed, key?: CryptoKey): Promise<T> {
  return JSON.parse(await unsealText(sealed, key));
}
