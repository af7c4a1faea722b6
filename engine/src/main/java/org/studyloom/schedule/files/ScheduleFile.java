package org.studyloom.schedule.files;

import java.util.List;
import java.util.Map;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Texts;
import org.studyloom.platform.Xml;
import org.studyloom.schedule.Schedule;
import org.studyloom.schedule.Step;

/** A BPMN diagram or JSON template that has passed every check that needs no study. */
public final class ScheduleFile {
    public static final int MAX_MEGABYTES = 2;

    private final byte[] content;
    private final Draft draft;
    private final List<Finding> warnings;
    private final List<Finding> deadEnds;

    private ScheduleFile(byte[] content, Draft draft, Findings findings) {
        this.content = content;
        this.draft = draft;
        warnings = findings.warnings();
        deadEnds = findings.deadEnds();
    }

    /** Tells the two formats apart by content. A refusal lists all the faults of the first stage that has any. */
    public static ScheduleFile read(byte[] content) {
        return read(content, new Findings());
    }

    /** Also reads a schedule with a deadlock or an unreachable step, so that a rehearsal can show what those do. */
    public static ScheduleFile readWithDeadEnds(byte[] content) {
        return read(content, new Findings(true));
    }

    /**
     * A version that passed the checks of its day. Today's may be stricter, and are not run: participants are on it, so
     * it must go on meaning what it did.
     */
    public static ScheduleFile readPublished(byte[] content) {
        Findings findings = new Findings(true);
        Draft draft = StepOrder.sort(parse(content, findings), findings);
        findings.refuseIfAny();
        return new ScheduleFile(content, draft, findings);
    }

    private static Draft parse(byte[] content, Findings findings) {
        return isXml(content) ? DiagramReader.read(content, findings) : TemplateReader.read(content, findings);
    }

    private static ScheduleFile read(byte[] content, Findings findings) {
        Draft draft = parse(content, findings);
        new ShapeCheck(draft, findings).check();
        ReferenceCheck.check(draft, findings);
        findings.refuseIfAny();

        draft = StepOrder.sort(draft, findings);
        WindowCheck windows = new WindowCheck(draft, findings);
        windows.checkCount();
        findings.refuseIfAny();

        windows.checkTimes();
        PathCheck.check(draft, findings);
        findings.refuseIfAny();
        return new ScheduleFile(content, draft, findings);
    }

    /** Its steps are in an order in which each comes after those that it waits for. */
    public Schedule schedule() {
        return draft.schedule();
    }

    /** The errors that {@link #readWithDeadEnds} let through. */
    public List<Finding> deadEnds() {
        return deadEnds;
    }

    public List<Finding> warnings() {
        return warnings;
    }

    /** A finding about a step or flow, at the place where it was written. */
    public Finding about(String id, String message) {
        return draft.place(id).finding(message);
    }

    public Finding aboutSafetyRule(int index, String message) {
        return draft.top().key("safety_thresholds").index(index).finding(message);
    }

    /** The designer's own diagram if the file is one and has a layout, and otherwise one drawn from the schedule. */
    public String diagram() {
        return isXml(content) && DiagramFile.open(content, new Findings()).hasLayout() ? Xml.decode(content) : draw();
    }

    public String draw() {
        return DiagramWriter.write(schedule());
    }

    /**
     * BPMN for the modeler. A schedule's diagram is taken with its faults, since they can be mended there. Anything that
     * is no schedule at all is refused, and so is a faulty file without a layout.
     */
    public static String editable(byte[] content) {
        try {
            return read(content).diagram();
        } catch (Refusal faults) {
            if (isXml(content) && DiagramFile.isDrawnSchedule(content)) {
                return Xml.decode(content);
            }
            throw faults;
        }
    }

    /** The text of a diagram that was refused for its content, so that findings can be shown on it; else empty. */
    public static String wellFormedDiagram(byte[] content) {
        try {
            boolean isDiagram = isXml(content)
                    && Bpmn.name(Xml.parse(content).getDocumentElement()).equals("definitions");
            return isDiagram ? Xml.decode(content) : "";
        } catch (Refusal malformed) {
            return "";
        }
    }

    /**
     * The hash of what the schedule means, together with the decisions that it will run on. Layout, notes and the order
     * of elements do not count, and a template has the same hash as the diagram drawn from it.
     *
     * @param decisions each decision's hash, by its id
     */
    public String sha256(Map<String, String> decisions) {
        return Hashes.sha256(Json.canonical(Map.of("schedule", Spelling.of(schedule()), "decisions", decisions)));
    }

    /** The ids of the decisions that its branches use. */
    public List<String> decisions() {
        return schedule().stepsOf(Step.Decide.class).stream()
                .map(Step.Decide::decision)
                .distinct()
                .toList();
    }

    private static boolean isXml(byte[] content) {
        return Texts.decode(content).stripLeading().startsWith("<");
    }
}
