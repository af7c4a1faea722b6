/**
 * Schedules as files: BPMN diagrams and JSON templates. Both are read into the same {@link
 * org.studyloom.schedule.Schedule} and pass the same checks, and a template can be drawn as a diagram. Nothing here
 * needs a server, so the command line and publishing share all of it. Start at {@link
 * org.studyloom.schedule.files.ScheduleFile}.
 */
@NullMarked
package org.studyloom.schedule.files;

import org.jspecify.annotations.NullMarked;
