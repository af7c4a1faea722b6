import { Paper } from "@mantine/core";
import { useEffect, useRef } from "react";
import { type Answers, Filling, Sheet, type Survey } from "./runtime";

export interface Play {
  survey: Survey;
  language: string;
  /** Without them the survey starts blank. */
  answers?: Answers;
  finishLabel?: string;
  onFinish: (answers: Answers) => void;
}

/** Plays a survey from its first page. It keeps the props that it was mounted with: give it a `key` to start again. */
export function SurveyPlayer(props: Play) {
  const stage = useRef<HTMLDivElement>(null);
  const play = useRef(props);
  useEffect(() => {
    const container = stage.current?.appendChild(document.createElement("div"));
    if (!container) {
      return;
    }
    container.style.height = "100%";
    if (play.current.survey.manifest.runtime === "surveyjs") {
      void import("./surveyCore").then(({ playWithSurveyCore }) => playWithSurveyCore(container, play.current));
    } else {
      void playPages(container, play.current);
    }
    return () => container.remove();
  }, []);
  return <Paper ref={stage} withBorder h="min(640px, 70vh)" style={{ overflow: "hidden" }} />;
}

async function playPages(container: HTMLElement, { survey, language, answers, finishLabel, onFinish }: Play) {
  const filling = new Filling(answers ? new Sheet(survey, answers) : Sheet.blank(survey), language);
  while (filling.trial) {
    await filling.showPage(container, finishLabel);
  }
  onFinish(filling.sheet.answers);
}
