import { SimpleGrid, TextInput } from "@mantine/core";
import { api, bodyOf, fileBody, http } from "../api/client";
import { Problem } from "../api/problem";
import { useStudy } from "../study/useStudy";
import { Form } from "../ui/Form";
import { Loaded } from "../ui/Loaded";
import { Section } from "../ui/Section";
import type { Battery, BatteryFile } from "./battery";
import { DeliveryFields } from "./DeliveryFields";
import { WordingInputs } from "./inputs";
import { StepList } from "./StepList";

interface Props {
  of?: Battery;
  /** Those of the study's batteries, which a new one must not take over by accident. */
  codes: string[];
  onClose: () => void;
}

export function BatteryEditor({ of, codes, onClose }: Props) {
  const params = { path: { id: of?.id ?? "" } };
  const source = api.useQuery("get", "/api/batteries/{id}/source", { params }, { enabled: of !== undefined });
  return (
    <Section
      title={of ? `Edit ${of.name}` : "New battery"}
      description={of && `Publishing makes a new version. Sessions done with version ${of.version} keep it.`}
    >
      {of ? (
        <Loaded query={source}>
          {(file) => <BatteryForm initial={file as BatteryFile} taken={[]} onClose={onClose} />}
        </Loaded>
      ) : (
        <BatteryForm initial={{ code: "", name: "", steps: [] }} taken={codes} onClose={onClose} />
      )}
    </Section>
  );
}

function BatteryForm({ initial, taken, onClose }: { initial: BatteryFile; taken: string[]; onClose: () => void }) {
  const { path } = useStudy();
  const publish = async (file: BatteryFile) => {
    if (taken.includes(file.code.trim())) {
      const message = "A battery has this code already. Edit that one, or choose another code.";
      throw new Problem(409, message, [{ path: "code", message }]);
    }
    const body = fileBody(new Blob([JSON.stringify(file)]));
    return bodyOf(http.POST("/api/studies/{studyId}/batteries", { params: { path }, ...body })).catch(byStepNumber);
  };
  return (
    <Form
      initial={initial}
      submitLabel="Publish"
      submit={publish}
      done={({ name, version }) => `${name} is published as version ${version}`}
      onDone={onClose}
      onCancel={onClose}
    >
      {(form) => (
        <>
          <SimpleGrid cols={{ base: 1, sm: 2, lg: 4 }}>
            <TextInput label="Code" required readOnly={initial.code !== ""} {...form.getInputProps("code")} />
            <WordingInputs
              label="Name"
              value={form.values.name}
              error={form.errors.name}
              onChange={(name) => form.setFieldValue("name", name)}
            />
          </SimpleGrid>
          <StepList
            steps={form.values.steps}
            errors={form.errors}
            onChange={(steps) => form.setFieldValue("steps", steps)}
          />
          <DeliveryFields file={form.values} errors={form.errors} onChange={form.setValues} />
        </>
      )}
    </Form>
  );
}

/** The server names a place in the file, such as `steps[0].key`; the form numbers its steps from 1. */
function byStepNumber(error: unknown): never {
  if (!(error instanceof Problem)) {
    throw error;
  }
  const findings = error.findings.map((finding) => {
    const index = /^steps\[(\d+)]/.exec(finding.path ?? "")?.[1];
    return index ? { ...finding, path: `Step ${Number(index) + 1}` } : finding;
  });
  throw new Problem(error.status, error.message, findings);
}
