package org.studyloom.schedule.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.studyloom.schedule.Schedule.Flow;
import org.studyloom.schedule.Step;

/** Turns a template's dependencies into flows, adding the start, the ends and the gateways that a diagram spells out. */
final class Wiring {

    /**
     * A step of a template.
     *
     * @param after the codes of the steps that it depends on
     * @param afterAny whether it follows whichever of them is on the participant's path, and not all
     * @param when the answer that leads to it from a branch among them; null for the branch's default path
     */
    record Entry(
            Step step,
            Place place,
            List<String> after,
            boolean afterAny,
            @Nullable String when) {}

    /** A way out of a step. A branch has one for each answer. */
    private record Outlet(String step, @Nullable String when) {}

    private final Map<String, Entry> entries;
    private final Ids ids;
    private final Findings findings;
    private final List<Step> steps = new ArrayList<>();
    private final List<Flow> flows = new ArrayList<>();
    private final Map<String, Place> places = new HashMap<>();
    private final Map<Outlet, List<String>> followers = new LinkedHashMap<>();

    Wiring(Map<String, Entry> entries, Ids ids, Findings findings) {
        this.entries = entries;
        this.ids = ids;
        this.findings = findings;
    }

    Draft draft(ScheduleSettings settings) {
        String start = add(Step.Start::new, "start", Place.FILE);
        for (Entry entry : entries.values()) {
            String inlet = addWithInlet(entry);
            List<Outlet> outlets = outletsBefore(entry);
            for (Outlet outlet : outlets.isEmpty() ? List.of(new Outlet(start, null)) : outlets) {
                followers.computeIfAbsent(outlet, key -> new ArrayList<>()).add(inlet);
            }
        }
        findings.refuseIfAny();
        // Nothing follows the start only when the steps form a cycle, which a later check can then name.
        endIfLast(start, Place.FILE);
        entries.values().forEach(entry -> endIfLast(entry.step().id(), entry.place()));
        followers.forEach(this::connect);
        return new Draft(settings.with(steps, flows), Place.FILE, places);
    }

    /** Adds the step with whatever must stand before it, and gives the id of the first of those. */
    private String addWithInlet(Entry entry) {
        String id = entry.step().id();
        steps.add(entry.step());
        places.put(id, entry.place());
        String inlet = id;
        if (entry.step() instanceof Step.Branch branch && branch.decision() != null) {
            String decision = branch.decision();
            inlet = add(newId -> new Step.Decide(newId, nameFor(decision), decision), id + "_decide", entry.place());
            flow(inlet, id, null);
        }
        if (entry.after().size() > 1) {
            String gateway = entry.afterAny()
                    ? add(Step.Merge::new, id + "_merge", entry.place())
                    : add(Step.Parallel::new, id + "_join", entry.place());
            flow(gateway, inlet, null);
            inlet = gateway;
        }
        return inlet;
    }

    private static String nameFor(String decision) {
        String name = Fields.oneLine("Decide " + decision.replace('_', ' '));
        return name.length() > Limits.NAME_LENGTH ? "Decide" : name;
    }

    private List<Outlet> outletsBefore(Entry entry) {
        List<Outlet> outlets = new ArrayList<>();
        int branches = 0;
        for (String code : entry.after()) {
            Entry earlier = entries.get(code);
            if (earlier == null) {
                findings.error(
                        entry.place().key(entry.afterAny() ? "depends_on_any" : "depends_on"),
                        "There is no visit or other step \"" + code + "\" to depend on.");
            } else if (earlier.step() instanceof Step.Branch) {
                outlets.add(new Outlet(earlier.step().id(), entry.when()));
                branches++;
            } else {
                outlets.add(new Outlet(earlier.step().id(), null));
            }
        }
        if (entry.when() != null && branches != 1) {
            findings.error(entry.place().key("when"), "A step with when must depend on exactly one branch.");
        }
        return outlets;
    }

    /** This also gives a branch its default path, if no step is on it. */
    private void endIfLast(String id, Place place) {
        followers.computeIfAbsent(new Outlet(id, null), outlet -> List.of(add(Step.End::new, id + "_end", place)));
    }

    private void connect(Outlet outlet, List<String> inlets) {
        if (inlets.size() == 1) {
            flow(outlet.step(), inlets.get(0), outlet.when());
            return;
        }
        String fork = add(Step.Parallel::new, outlet.step() + "_fork", places.getOrDefault(outlet.step(), Place.FILE));
        flow(outlet.step(), fork, outlet.when());
        inlets.forEach(inlet -> flow(fork, inlet, null));
    }

    private String add(Function<String, Step> kind, String wantedId, Place place) {
        Step step = kind.apply(ids.claim(wantedId));
        steps.add(step);
        places.put(step.id(), place);
        return step.id();
    }

    private void flow(String from, String to, @Nullable String when) {
        Flow flow = new Flow(ids.claim(from + "_to_" + to), from, to, when);
        flows.add(flow);
        places.put(flow.id(), places.getOrDefault(to, Place.FILE));
    }
}
