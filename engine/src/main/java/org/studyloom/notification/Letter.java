package org.studyloom.notification;

/**
 * A message's words, ready to send. Its link signs the participant in, so it is never stored or logged.
 *
 * @param sender the study's name
 */
record Letter(String sender, String subject, String body, String shortText, String link) {
    @Override
    public String toString() {
        return "Letter[hidden]";
    }
}
