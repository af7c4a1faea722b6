import { Alert, Anchor, Button, Group, Modal, Select, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconAddressBook } from "@tabler/icons-react";
import { api, http, type Schemas } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Facts } from "../ui/Facts";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import { ReasonInput } from "../ui/ReasonInput";
import { formatDate } from "../ui/time";
import { languageName } from "../ui/words";
import { ContactFields } from "./ContactFields";
import type { Participant } from "./participant";

type Contact = Schemas["ParticipantContact"];

/** Contact details are fetched only when asked for, because each look is audited. */
export function ContactButton({ participant }: { participant: Participant }) {
  const [opened, { open, close }] = useDisclosure();
  return (
    <>
      <Button variant="default" leftSection={<IconAddressBook size={16} aria-hidden />} onClick={open}>
        Contact details
      </Button>
      <Modal opened={opened} onClose={close} title={`Contact details of ${participant.code}`}>
        <ContactDetails participant={participant} onClose={close} />
      </Modal>
    </>
  );
}

function ContactDetails({ participant, onClose }: { participant: Participant; onClose: () => void }) {
  const manages = useStudy().canChange("manage_participants", participant.site_id);
  const [editing, { open }] = useDisclosure();
  const params = { path: { id: participant.id } };
  const query = api.useQuery("get", "/api/participants/{id}/contact", { params }, { staleTime: "static", gcTime: 0 });
  return (
    <Loaded query={query}>
      {(contact) =>
        editing ? (
          <ContactForm participant={participant} contact={contact} onClose={onClose} />
        ) : (
          <>
            <Facts
              of={{
                Email: contact.email && (
                  <Anchor href={`mailto:${encodeURIComponent(contact.email)}`} fz="inherit">
                    {contact.email}
                  </Anchor>
                ),
                Phone: contact.phone && (
                  <Anchor href={`tel:${contact.phone}`} fz="inherit">
                    {contact.phone}
                  </Anchor>
                ),
                "Date of birth": contact.date_of_birth && formatDate(contact.date_of_birth, "UTC"),
                Language: languageName(participant.language),
              }}
            />
            <Group justify="space-between" mt="lg">
              <Text size="xs" c="dimmed">
                This look is noted in the audit trail.
              </Text>
              {manages && (
                <Button variant="default" onClick={open}>
                  Edit
                </Button>
              )}
            </Group>
          </>
        )
      }
    </Loaded>
  );
}

function ContactForm({
  participant,
  contact,
  onClose,
}: {
  participant: Participant;
  contact: Contact;
  onClose: () => void;
}) {
  const { languages } = useStudy();
  return (
    <Form
      initial={{
        email: contact.email ?? "",
        phone: contact.phone ?? "",
        date_of_birth: contact.date_of_birth ?? "",
        language: participant.language,
        reason: "",
      }}
      submitLabel="Save"
      submit={(values) =>
        http.PUT("/api/participants/{id}/contact", {
          params: { path: { id: participant.id } },
          body: values,
        })
      }
      done="Contact details saved"
      onDone={onClose}
      onCancel={onClose}
    >
      {(form) => (
        <>
          <ContactFields form={form} autoFocus />
          <Select
            label="Language"
            allowDeselect={false}
            data={languages.map((value) => ({ value, label: languageName(value) }))}
            {...form.getInputProps("language")}
          />
          {(["email", "phone"] as const).some((key) => contact[key] && contact[key] !== form.values[key]) && (
            <Alert color="yellow" role="status">
              Links sent to the old address may be in the wrong hands, so saving ends all of this participant's links,
              sign-ins and their password. Results on their devices still arrive. Send them a new link afterwards.
            </Alert>
          )}
          <ReasonInput {...form.getInputProps("reason")} />
        </>
      )}
    </Form>
  );
}
