import { PasswordInput } from "@mantine/core";
import type { GetInputPropsReturnType } from "@mantine/form";
import { Problem } from "../api/problem";
import { useSignInOptions } from "./useMe";

interface Props {
  /** What the labels call it. */
  noun?: "password" | "new password";
  password: GetInputPropsReturnType;
  repeated: GetInputPropsReturnType;
}

export function NewPasswordFields({ noun = "new password", password, repeated }: Props) {
  const length = useSignInOptions()?.min_password_length ?? 12;
  return (
    <>
      <PasswordInput
        label={noun === "password" ? "Password" : "New password"}
        description={`At least ${length} characters. A few unrelated words work well.`}
        required
        autoComplete="new-password"
        {...password}
      />
      <PasswordInput label={`Repeat the ${noun}`} required autoComplete="new-password" {...repeated} />
    </>
  );
}

/** A typing slip in a new password would lock its owner out, so it is asked for twice. */
export function requireRepeated(password: string, repeated: string): void {
  if (password !== repeated) {
    const message = "The two passwords differ.";
    throw new Problem(422, message, [{ path: "repeated", message }]);
  }
}
