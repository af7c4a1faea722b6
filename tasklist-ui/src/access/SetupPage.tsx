import { TextInput } from "@mantine/core";
import { useLocation, useNavigate } from "react-router";
import { http } from "../api/client";
import { Form } from "../ui/Form";
import { Doorway } from "./Doorway";
import { NewPasswordFields, requireRepeated } from "./NewPasswordFields";

export function SetupPage() {
  const token = useLocation().hash.slice(1);
  const navigate = useNavigate();
  return (
    <Doorway
      title="Create the first administrator"
      description="This account creates studies and the accounts of everyone else. The link works once."
    >
      <Form
        initial={{ name: "", username: "", password: "", repeated: "" }}
        submitLabel="Create administrator"
        submit={async ({ repeated, ...account }) => {
          requireRepeated(account.password, repeated);
          await http.POST("/api/setup", { body: { ...account, token } });
          navigate("/", { replace: true });
        }}
      >
        {(form) => (
          <>
            <TextInput label="Full name" required autoFocus autoComplete="name" {...form.getInputProps("name")} />
            <TextInput label="Username" required autoComplete="username" {...form.getInputProps("username")} />
            <NewPasswordFields
              noun="password"
              password={form.getInputProps("password")}
              repeated={form.getInputProps("repeated")}
            />
          </>
        )}
      </Form>
    </Doorway>
  );
}
