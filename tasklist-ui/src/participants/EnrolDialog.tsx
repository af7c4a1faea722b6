import { Divider, Select, SimpleGrid, TextInput } from "@mantine/core";
import { useNavigate } from "react-router";
import { bodyOf, http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { FormDialog } from "../ui/FormDialog";
import { languageName } from "../ui/words";
import { ZoneSelect } from "../ui/ZoneSelect";
import { ContactFields } from "./ContactFields";

export function EnrolDialog({ onClose }: { onClose: () => void }) {
  const study = useStudy();
  const navigate = useNavigate();
  const sites = study.sitesWhere("enrol");
  return (
    <FormDialog
      title="Enrol a participant"
      size="lg"
      initial={{
        code: "",
        site: sites.length === 1 ? sites[0]?.code : null,
        arm: null,
        language: study.languages[0],
        timezone: null,
        enrollment_date: "",
        email: "",
        phone: "",
        date_of_birth: "",
      }}
      submitLabel="Enrol"
      submit={(values) => {
        const body = {
          ...values,
          enrollment_date: values.enrollment_date || null,
          date_of_birth: values.date_of_birth || null,
        };
        return bodyOf(http.POST("/api/studies/{studyId}/participants", { params: { path: study.path }, body }));
      }}
      done={({ code }) => `${code} is enrolled`}
      onDone={({ id }) => navigate(study.url(`participants/${id}`))}
      onClose={onClose}
    >
      {(form) => (
        <>
          <SimpleGrid cols={{ base: 1, xs: 2 }}>
            <TextInput
              label="Code"
              placeholder="Such as S-001, never a name"
              required
              data-autofocus
              maxLength={40}
              {...form.getInputProps("code")}
            />
            <Select
              label="Site"
              required
              allowDeselect={false}
              data={sites.map((site) => ({ value: site.code, label: site.name }))}
              {...form.getInputProps("site")}
            />
            {study.arms.length > 0 && <Select label="Arm" data={study.arms} {...form.getInputProps("arm")} />}
            <Select
              label="Language"
              allowDeselect={false}
              data={study.languages.map((value) => ({ value, label: languageName(value) }))}
              {...form.getInputProps("language")}
            />
            <ZoneSelect
              description="Leave empty for the site's."
              placeholder={sites.find((site) => site.code === form.values.site)?.timezone}
              {...form.getInputProps("timezone")}
            />
            <TextInput
              type="date"
              label="Enrolment date"
              description="Leave empty to start now."
              {...form.getInputProps("enrollment_date")}
            />
          </SimpleGrid>
          <Divider
            label="Contact details are encrypted, and hidden from monitors and data managers"
            labelPosition="left"
          />
          <SimpleGrid cols={{ base: 1, xs: 2 }}>
            <ContactFields form={form} />
          </SimpleGrid>
        </>
      )}
    </FormDialog>
  );
}
