import { Accordion, Button, Group, List, Stack, Tabs, Text, Title } from "@mantine/core";
import { useState } from "react";
import { api } from "../api/client";
import { useStudy } from "../study/useStudy";
import { Empty } from "../ui/Empty";
import { Loaded } from "../ui/Loaded";
import { Paging } from "../ui/Paging";
import { Section } from "../ui/Section";
import { Tag } from "../ui/Tag";
import { Timestamp } from "../ui/Timestamp";
import { languageName } from "../ui/words";
import { ConsentEditor } from "./ConsentEditor";
import { type ConsentText, type Language, languagesOf } from "./form";

export function ConsentForms() {
  const study = useStudy();
  const [page, setPage] = useState(1);
  const forms = api.useQuery("get", "/api/studies/{studyId}/consent-forms", {
    params: { path: study.path, query: { page } },
  });
  const [editing, setEditing] = useState(false);
  return (
    <Stack>
      <Loaded query={forms}>
        {(found) =>
          editing ? (
            <ConsentEditor from={found.items[0]?.content} onClose={() => setEditing(false)} />
          ) : (
            <Section
              title="Consent form"
              description="Participants read and sign the newest version in the app."
              actions={
                study.canChange("design") &&
                page === 1 && (
                  <Button onClick={() => setEditing(true)}>
                    {found.total > 0 ? "Write a new version" : "Write the form"}
                  </Button>
                )
              }
            >
              {found.total === 0 && (
                <Empty title="No consent form">Until there is one, the app asks for no consent.</Empty>
              )}
              <Accordion key={found.total} defaultValue={found.items[0]?.id}>
                {found.items.map(({ id, version, content, published_at, published_by }) => (
                  <Accordion.Item key={id} value={id}>
                    <Accordion.Control>
                      <Group gap="sm" fz="sm">
                        <b>Version {version}</b>
                        {version === found.total && <Tag tone="good">Current</Tag>}
                        <Tag>{content.required ? "Required" : "Optional"}</Tag>
                        <span>
                          <Timestamp at={published_at} />, {published_by}
                        </span>
                      </Group>
                    </Accordion.Control>
                    <Accordion.Panel>
                      <Translations content={content} />
                    </Accordion.Panel>
                  </Accordion.Item>
                ))}
              </Accordion>
              <Paging of={found} onChange={setPage} />
            </Section>
          )
        }
      </Loaded>
    </Stack>
  );
}

function Translations({ content }: { content: ConsentText }) {
  const languages = languagesOf(content);
  return (
    <Tabs defaultValue={languages[0]}>
      <Tabs.List mb="sm">
        {languages.map((language) => (
          <Tabs.Tab key={language} value={language}>
            {languageName(language)}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {languages.map((language) => (
        <Tabs.Panel key={language} value={language}>
          <Wording content={content} language={language} />
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}

function Wording({ content, language }: { content: ConsentText; language: Language }) {
  const passage = (heading: string | null | undefined, text: string | null | undefined) => (
    <div>
      <Title order={3} size="h5">
        {heading}
      </Title>
      <Text size="sm" lang={language} style={{ whiteSpace: "pre-line" }}>
        {text}
      </Text>
    </div>
  );
  return (
    <Stack>
      {passage("Privacy notice", content.privacy_notice[language])}
      {passage(content.title[language], content.text[language])}
      <List type="ordered" size="sm" lang={language}>
        {content.questions.map(({ text, options, correct }) => (
          <List.Item key={text[language]}>
            {text[language]} <b>{options[correct]?.[language]}</b>
          </List.Item>
        ))}
      </List>
    </Stack>
  );
}
