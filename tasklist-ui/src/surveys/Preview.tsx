import { Button, Group, SegmentedControl, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { Facts } from "../ui/Facts";
import { inWords, languageName } from "../ui/words";
import { type Answers, Sheet, type Survey, scoreScales } from "./runtime";
import { SurveyPlayer } from "./SurveyPlayer";

const LANGUAGES = ["en", "fr", "es"].map((value) => ({ value, label: languageName(value) }));

export function Preview({ survey }: { survey: Survey }) {
  const [language, setLanguage] = useState("en");
  const [answers, setAnswers] = useState<Answers>();
  const scores = answers && scoreScales(new Sheet(survey, answers));
  return (
    <Stack maw={420} mx="auto">
      <SegmentedControl aria-label="Language" data={LANGUAGES} value={language} onChange={setLanguage} />
      {scores ? (
        <>
          <Text>That is the end of the preview. Nothing was stored.</Text>
          <Facts
            of={Object.fromEntries(
              survey.scales.map(({ name, label, bands }) => {
                const band = bands[(scores[`${name}_band`]?.value ?? 0) - 1];
                return [
                  label,
                  `${scores[name]?.value ?? inWords(scores[name]?.reason ?? "")}${band ? ` (${band.label})` : ""}`,
                ];
              }),
            )}
          />
          <Group>
            <Button variant="default" onClick={() => setAnswers(undefined)}>
              Start again
            </Button>
          </Group>
        </>
      ) : (
        <SurveyPlayer key={language} survey={survey} language={language} onFinish={setAnswers} />
      )}
    </Stack>
  );
}
