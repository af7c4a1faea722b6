/**
 * The adapter to the process engine. It turns published schedules into executable processes, starts and wakes
 * instances when the other capabilities announce a change, and lets BPMN steps call their use cases. Process
 * variables hold ids and times only.
 */
@NullMarked
package org.studyloom.workflow;

import org.jspecify.annotations.NullMarked;
