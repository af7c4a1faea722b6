package org.studyloom.study;

/** A study's settings changed. A listener that depends on what was removed undoes the change by refusing. */
public record StudyRevised(Study before, Study after) {}
