package org.studyloom.survey;

/** How much of SurveyJS a survey may use, and which runtime plays it. */
public enum Profile {
    JSPSYCH_V1_MINIMAL,
    JSPSYCH_V2,
    /** Played by survey-core. What the transpiler does not understand is stored without being checked. */
    SURVEYJS;

    String runtime() {
        return this == SURVEYJS ? "surveyjs" : "jspsych";
    }
}
