import { Problem } from "../api/problem";

export const NEW_PASSWORD = {
  description: "At least 12 characters. A few unrelated words work well.",
  autoComplete: "new-password",
  required: true,
};

/** A typing slip in a new password would lock its owner out, so it is asked for twice. */
export function requireRepeated(password: string, repeated: string): void {
  if (password !== repeated) {
    const message = "The two passwords differ.";
    throw new Problem(422, message, [{ path: "repeated", message }]);
  }
}
