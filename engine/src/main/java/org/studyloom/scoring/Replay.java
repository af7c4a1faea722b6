package org.studyloom.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Walks through a run's trials beside the items that its seed gives, and notes where they part. */
final class Replay {
    private static final int FEWEST_IMPLAUSIBLE = 3;

    private final Rules rules;
    private final List<Answer> answers = new ArrayList<>();
    private final Set<Flag> flags = EnumSet.noneOf(Flag.class);
    private final List<Answer> ofFinishedBlocks = new ArrayList<>();

    Replay(Rules rules, String key, Run run) {
        this.rules = rules;
        List<ReportedTrial> trials = testTrials(run);
        for (String block : rules.blocks()) {
            Map<Integer, ReportedTrial> byIndex = new HashMap<>();
            trials.stream()
                    .filter(trial -> trial.block().equals(block))
                    .forEach(trial -> byIndex.putIfAbsent(trial.index(), trial));
            if (play(rules.plan(run.seed(), key, run.form(), block), byIndex)) {
                ofFinishedBlocks.addAll(Answer.inBlock(answers, block));
            }
        }
        // A trial is left over if it repeats another, follows a gap or the end, or belongs to no block.
        flag(
                Flag.REPLAY_MISMATCH,
                answers.size() < trials.size() || !answers.stream().allMatch(Answer::agrees));
        flagQuality(trials);
    }

    /** The answers of the blocks that ran to their end with no trial missing. */
    List<Answer> ofFinishedBlocks() {
        return ofFinishedBlocks;
    }

    /** Up to the first missing trial of each block. */
    List<Answer> answers() {
        return answers;
    }

    Set<Flag> flags() {
        return EnumSet.copyOf(flags);
    }

    private List<ReportedTrial> testTrials(Run run) {
        List<ReportedTrial> trials = new ArrayList<>();
        for (JsonNode trial : run.trials()) {
            if (!trial.path("phase").asText().equals("practice")) {
                ReportedTrial.read(trial).ifPresentOrElse(trials::add, () -> flags.add(Flag.UNREADABLE_TRIALS));
            }
        }
        return trials;
    }

    private boolean play(List<Item> items, Map<Integer, ReportedTrial> byIndex) {
        List<Answer> soFar = new ArrayList<>();
        for (Item item : items) {
            ReportedTrial trial = byIndex.get(soFar.size());
            if (trial == null) {
                return false;
            }
            Answer answer = new Answer(item, trial);
            soFar.add(answer);
            answers.add(answer);
            if (rules.endsEarly(soFar)) {
                break;
            }
        }
        return true;
    }

    private void flagQuality(List<ReportedTrial> trials) {
        long drawn = trials.stream().mapToLong(ReportedTrial::frames).sum();
        long dropped = trials.stream().mapToLong(ReportedTrial::droppedFrames).sum();
        int tooFast = Answer.count(
                answers, answer -> answer.item().scored() && answer.fasterThan(rules.fastestPlausibleMs()));
        flag(Flag.HIDDEN_TAB, trials.stream().anyMatch(ReportedTrial::focusLost));
        flag(Flag.DROPPED_FRAMES, dropped * 10 > drawn + dropped);
        flag(
                Flag.IMPLAUSIBLE_SPEED,
                tooFast >= FEWEST_IMPLAUSIBLE && tooFast * 10 > Answer.count(answers, Answer::responded));
    }

    private void flag(Flag flag, boolean raised) {
        if (raised) {
            flags.add(flag);
        }
    }
}
