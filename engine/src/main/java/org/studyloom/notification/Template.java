package org.studyloom.notification;

/**
 * A named message in one language.
 *
 * @param edited whether the study wrote it; otherwise it is built in
 */
record Template(String name, String language, Wording wording, boolean edited) {}
