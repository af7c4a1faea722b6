package org.studyloom.search;

/** Something that is indexed. Writing it again under the same key replaces it. */
public sealed interface Document permits AuditDocument, SessionDocument, WindowDocument {
    String key();
}
