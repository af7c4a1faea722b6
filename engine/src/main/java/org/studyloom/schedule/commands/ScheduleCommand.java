package org.studyloom.schedule.commands;

import picocli.CommandLine.Command;

/** {@code studyloom schedule}. */
@Command(
        name = "schedule",
        description = "Check, draw, preview and rehearse schedules.",
        subcommands = {CheckCommand.class, DrawCommand.class, PreviewCommand.class})
public final class ScheduleCommand {}
