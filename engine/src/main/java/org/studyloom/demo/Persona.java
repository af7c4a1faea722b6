package org.studyloom.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.studyloom.calendar.CalendarWindow;
import org.studyloom.instrument.AdaptiveStep;
import org.studyloom.instrument.InstrumentStep;
import org.studyloom.participant.Participant;
import org.studyloom.platform.Json;
import org.studyloom.scoring.Run;
import org.studyloom.scoring.SyntheticRuns;
import org.studyloom.survey.Envelope;
import org.studyloom.survey.Survey;

/**
 * How a made-up participant behaves. It follows from their code alone, so a load that was cut short goes on as it began.
 *
 * @param diligence the share of windows that they do
 */
record Persona(Participant participant, double diligence) {
    private static final double USUAL_ITEM_MS = 1900;
    private static final double DISTRACTED = 0.12;

    /** Mostly on its first days, in the daytime. Empty if they let it pass. */
    Optional<Instant> does(CalendarWindow window) {
        Random random = random("when " + window.eventCode());
        Instant opens = window.opensAt();
        if (opens == null || random.nextDouble() > diligence) {
            return Optional.empty();
        }
        Instant at = opens.atZone(participant.zone())
                .plusDays((long) (4 * Math.pow(random.nextDouble(), 2)))
                .with(LocalTime.of(8, 0).plusMinutes(random.nextInt(12 * 60)))
                .toInstant();
        return Optional.of(
                at.isAfter(participant.enrolledAt())
                        ? at
                        : participant.enrolledAt().plusSeconds(1800));
    }

    /** Everyone gains from practice, and the training arm gains more. */
    Run play(CalendarWindow window, InstrumentStep step, String seed) {
        Random random = random("how " + window.eventCode() + step.key());
        double tiredness = random("tiredness").nextGaussian() + 0.3;
        if (step.type().equals(AdaptiveStep.TYPE)) {
            return SyntheticRuns.adaptive(step, seed, tiredness, random);
        }
        if (step.type().equals(Survey.TYPE)) {
            return new Run(seed, 0, List.of(Envelope.of(week(tiredness, random))), null);
        }
        double gain = window.startDay() * ("training".equals(participant.arm()) ? 0.006 : 0.002);
        double slowness = 0.15 * random("speed").nextGaussian() + 0.03 * random.nextGaussian() - gain;
        return SyntheticRuns.dsst(
                step, seed, USUAL_ITEM_MS * Math.exp(slowness), random.nextDouble() < DISTRACTED, random);
    }

    /** Answers to {@code week.survey.json}. */
    private static Map<String, JsonNode> week(double tiredness, Random random) {
        Map<String, Object> answers = new LinkedHashMap<>();
        answers.put("days.rested", 3 - days(tiredness, random));
        answers.put("days.drowsy", days(tiredness, random));
        answers.put("days.thread", days(tiredness, random));
        answers.put("coffee", true);
        answers.put("cups", 1 + random.nextInt(4));
        answers.put("exercise", List.of(random.nextBoolean() ? "walk" : "none"));
        answers.put("overall", 5 - days(tiredness, random));
        Map<String, JsonNode> trees = new LinkedHashMap<>();
        answers.forEach((name, value) -> trees.put(name, Json.MAPPER.valueToTree(value)));
        return trees;
    }

    private static int days(double tiredness, Random random) {
        return (int) Math.max(0, Math.min(3, Math.round(1 + 0.7 * tiredness + 0.5 * random.nextGaussian())));
    }

    /** The seed is stirred first, because neighbouring seeds give Random nearly the same first number. */
    private Random random(String purpose) {
        return new Random(new SplittableRandom((participant.code() + purpose).hashCode()).nextLong());
    }
}
