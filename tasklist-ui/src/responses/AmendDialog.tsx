import { List, Text } from "@mantine/core";
import { bodyOf, http } from "../api/client";
import { type Answers, isSame, type Survey } from "../surveys/runtime";
import { Dialog } from "../ui/Dialog";
import { Form } from "../ui/Form";
import { ReasonInput } from "../ui/ReasonInput";
import { AnswerSteps } from "./AnswerSteps";
import type { ResponseDetail } from "./response";

interface Props {
  detail: ResponseDetail;
  language: string;
  onDone: (id: string) => void;
  onClose: () => void;
}

export function AmendDialog({ detail: { name, response, items, survey }, language, onDone, onClose }: Props) {
  const before = new Map(items.map((item) => [item.name, item.value]));
  const changed = (answers: Answers) =>
    items.filter((item) => !isSame(item.value ?? null, answers.get(item.name) ?? null));
  const amend = (answers: Answers, reason: string) => {
    const changes = Object.fromEntries(changed(answers).map((item) => [item.name, answers.get(item.name) ?? null]));
    return bodyOf(
      http.POST("/api/responses/{id}/amendments", {
        params: { path: { id: response.id } },
        body: { answers: changes, reason },
      }),
    );
  };
  return (
    <Dialog title={`Amend ${name}`} size="lg" onClose={onClose} closeOnClickOutside={false}>
      <AnswerSteps survey={survey as Survey} language={language} initial={before}>
        {(answers, back) => (
          <Form
            initial={{ reason: "" }}
            submitLabel="Save the amendment"
            cancelLabel="Back"
            submit={({ reason }) => amend(answers, reason)}
            done="The answers were amended and scored again."
            onCancel={back}
            onDone={({ id }) => {
              onClose();
              onDone(id);
            }}
          >
            {(form) => (
              <>
                <Text size="sm">
                  {changed(answers).length > 0
                    ? "These answers change. The earlier version is kept."
                    : "No answer has changed."}
                </Text>
                <List size="sm">
                  {changed(answers).map((item) => (
                    <List.Item key={item.name}>{item.label}</List.Item>
                  ))}
                </List>
                <ReasonInput {...form.getInputProps("reason")} />
              </>
            )}
          </Form>
        )}
      </AnswerSteps>
    </Dialog>
  );
}
