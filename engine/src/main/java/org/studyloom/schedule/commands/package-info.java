/** The {@code schedule} commands, which check, draw and preview a file without a server. */
@NullMarked
package org.studyloom.schedule.commands;

import org.jspecify.annotations.NullMarked;
