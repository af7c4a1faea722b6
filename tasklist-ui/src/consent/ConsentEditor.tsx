import {
  Button,
  Checkbox,
  CloseButton,
  Fieldset,
  Group,
  Radio,
  SegmentedControl,
  Stack,
  Textarea,
  TextInput,
} from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { useState } from "react";
import { http } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Form } from "../ui/Form";
import { Section } from "../ui/Section";
import { languageName } from "../ui/words";
import { type ConsentText, LANGUAGES, type Language } from "./form";

const EMPTY: ConsentText = { title: {}, privacy_notice: {}, text: {}, questions: [], required: true };
const MAX_OPTIONS = 6;

type Draft = UseFormReturnType<ConsentText>;

export function ConsentEditor({ from, onClose }: { from: ConsentText | undefined; onClose: () => void }) {
  const study = useStudy();
  const offered = LANGUAGES.filter((code) => study.languages.includes(code) || from?.title[code]);
  const [language, setLanguage] = useState<Language>(offered[0] ?? "en");
  return (
    <Section
      title={from ? "New version" : "First version"}
      description={`Plain text, with a blank line between paragraphs. ${from ? "Everyone who has signed will be asked to sign again." : "Once published, a version cannot change."}`}
      actions={
        offered.length > 1 && (
          <SegmentedControl
            aria-label="Language"
            value={language}
            onChange={setLanguage}
            data={offered.map((value) => ({ value, label: languageName(value) }))}
          />
        )
      }
    >
      <Form
        initial={{ ...(from ?? EMPTY) }}
        submitLabel="Publish"
        submit={(body) => http.POST("/api/studies/{studyId}/consent-forms", { params: { path: study.path }, body })}
        done="Consent form published"
        onDone={onClose}
        onCancel={onClose}
      >
        {(form) => (
          <>
            <TextInput
              label="Title"
              error={form.errors.title}
              {...written(form, "title", form.values.title, language)}
            />
            <Textarea
              label="Privacy notice"
              description="What is collected, why, who sees it and for how long it is kept."
              autosize
              minRows={4}
              maxRows={16}
              {...written(form, "privacy_notice", form.values.privacy_notice, language)}
            />
            <Textarea
              label="Consent text"
              autosize
              minRows={8}
              maxRows={24}
              {...written(form, "text", form.values.text, language)}
            />
            {form.values.questions.map((question, number) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: a question has no identity but its place, and its inputs are controlled.
              <Question key={number} form={form} question={question} number={number} language={language} />
            ))}
            <Group>
              <Button
                variant="default"
                onClick={() => form.insertListItem("questions", { text: {}, options: [{}, {}], correct: 0 })}
              >
                Add a comprehension question
              </Button>
            </Group>
            <Checkbox
              label="No visit opens until this is signed"
              {...form.getInputProps("required", { type: "checkbox" })}
            />
          </>
        )}
      </Form>
    </Section>
  );
}

function written(form: Draft, path: string, text: ConsentText["title"], language: Language) {
  return {
    lang: language,
    value: text[language] ?? "",
    onChange: (event: { currentTarget: { value: string } }) =>
      form.setFieldValue(path, { ...text, [language]: event.currentTarget.value || undefined }),
  };
}

interface QuestionProps {
  form: Draft;
  question: ConsentText["questions"][number];
  number: number;
  language: Language;
}

function Question({ form, question, number, language }: QuestionProps) {
  const path = `questions.${number}`;
  const removeOption = (position: number) => {
    form.removeListItem(`${path}.options`, position);
    form.setFieldValue(`${path}.correct`, question.correct - (position < question.correct ? 1 : 0));
  };
  return (
    <Fieldset legend={`Question ${number + 1}: mark the right answer`}>
      <Stack gap="xs">
        <TextInput
          aria-label={`Question ${number + 1}`}
          placeholder="Question"
          {...written(form, `${path}.text`, question.text, language)}
        />
        {question.options.map((option, position) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: as for questions.
          <Group key={position} gap="xs" wrap="nowrap">
            <Radio
              name={path}
              aria-label={`Option ${position + 1} is right`}
              checked={question.correct === position}
              onChange={() => form.setFieldValue(`${path}.correct`, position)}
            />
            <TextInput
              flex={1}
              aria-label={`Option ${position + 1}`}
              placeholder={`Option ${position + 1}`}
              {...written(form, `${path}.options.${position}`, option, language)}
            />
            <CloseButton
              aria-label={`Remove option ${position + 1}`}
              disabled={question.options.length <= 2 || position === question.correct}
              onClick={() => removeOption(position)}
            />
          </Group>
        ))}
        <Group gap="xs">
          <Button
            size="compact-sm"
            variant="subtle"
            disabled={question.options.length >= MAX_OPTIONS}
            onClick={() => form.insertListItem(`${path}.options`, {})}
          >
            Add an option
          </Button>
          <Button size="compact-sm" variant="subtle" onClick={() => form.removeListItem("questions", number)}>
            Remove question
          </Button>
        </Group>
      </Stack>
    </Fieldset>
  );
}
