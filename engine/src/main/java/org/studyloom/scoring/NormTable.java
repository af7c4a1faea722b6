package org.studyloom.scoring;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.studyloom.instrument.InstrumentStep;

/** A published version of a study's norms. The hash is of the canonical JSON of its rows. */
record NormTable(int version, String name, String sha256, List<Norm> norms, Instant publishedAt, String publishedBy) {
    Map<String, Standing> compare(InstrumentStep step, Map<String, Score> scores, @Nullable Integer ageYears) {
        Map<String, Standing> standings = new LinkedHashMap<>();
        String setting = Administration.settingOf(step);
        for (Norm norm : norms) {
            Double value = scores.getOrDefault(norm.score(), Score.INCOMPLETE).value();
            if (value != null
                    && norm.instrument().equals(step.key())
                    && norm.setting().equals(setting)
                    && norm.covers(ageYears)) {
                standings.put(norm.score(), norm.place(value, name + ", version " + version));
            }
        }
        return standings;
    }
}
