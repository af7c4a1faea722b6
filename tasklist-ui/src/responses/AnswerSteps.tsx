import { type ReactNode, useState } from "react";
import type { Answers, Survey } from "../surveys/runtime";
import { SurveyPlayer } from "../surveys/SurveyPlayer";

interface Props {
  survey: Survey;
  language: string;
  initial?: Answers;
  /** The form that saves the answers. `back` returns to the questions with them. */
  children: (answers: Answers, back: () => void) => ReactNode;
}

/** The survey as the participant would see it, and then a form for the reason. */
export function AnswerSteps({ survey, language, initial, children }: Props) {
  const [answers, setAnswers] = useState(initial);
  const [finished, setFinished] = useState(false);
  if (finished && answers) {
    return children(answers, () => setFinished(false));
  }
  return (
    <SurveyPlayer
      survey={survey}
      language={language}
      answers={answers}
      finishLabel="Continue"
      onFinish={(given) => {
        setAnswers(given);
        setFinished(true);
      }}
    />
  );
}
