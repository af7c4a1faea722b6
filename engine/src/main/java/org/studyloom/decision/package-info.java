/**
 * DMN decision tables. {@link org.studyloom.decision.DecisionFile} reads and checks a file and needs no server;
 * {@link org.studyloom.decision.Decisions} keeps each study's published versions. An uploaded file is only ever data: it
 * is read into a plain model, and Camunda's DMN engine runs a table built from that model.
 */
@NullMarked
package org.studyloom.decision;

import org.jspecify.annotations.NullMarked;
