/**
 * Staff work. Other capabilities raise a {@link org.studyloom.task.Concern} and say when its cause has gone; staff
 * claim, note and resolve the task in their tasklist. Each open task is a user task in the escalation process,
 * which routes it and passes it up when it is overdue.
 */
@NullMarked
package org.studyloom.task;

import org.jspecify.annotations.NullMarked;
