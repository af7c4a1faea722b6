/**
 * Surveys as pure functions: the transpiler from SurveyJS JSON to a jsPsych timeline, the conditions that show and hide
 * questions, the checks on answers and the scoring of scales. It needs no database, so the command line uses it too.
 */
@NullMarked
package org.studyloom.survey;

import org.jspecify.annotations.NullMarked;
