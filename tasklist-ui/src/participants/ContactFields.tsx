import { TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";

interface Contact {
  email: string;
  phone: string;
  date_of_birth: string;
}

export function ContactFields<Values extends Contact>({
  form,
  autoFocus,
}: {
  form: UseFormReturnType<Values>;
  autoFocus?: boolean;
}) {
  return (
    <>
      <TextInput type="email" label="Email" autoFocus={autoFocus} autoComplete="off" {...form.getInputProps("email")} />
      <TextInput
        type="tel"
        label="Phone"
        placeholder="With country code: +1 …"
        autoComplete="off"
        {...form.getInputProps("phone")}
      />
      <TextInput type="date" label="Date of birth" {...form.getInputProps("date_of_birth")} />
    </>
  );
}
