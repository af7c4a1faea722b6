package org.studyloom.scoring;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mean and spread of one score in one age group.
 *
 * @param instrument the key of a battery's step
 * @param battery the battery and version from which its setting was taken
 * @param setting the hash of the task, version and parameters for which alone it holds
 * @param ageMin in whole years; both bounds are inside the group, and null leaves that side open
 * @param bands from worst to best
 */
record Norm(
        String instrument,
        String battery,
        String setting,
        String score,
        @Nullable Integer ageMin,
        @Nullable Integer ageMax,
        double mean,
        double sd,
        boolean lowerIsBetter,
        List<NormBand> bands) {

    /** @param belowZ null for the last band, which has no upper bound */
    record NormBand(String label, @Nullable Double belowZ) {}

    /** Someone of unknown age belongs only to a group of all ages. */
    boolean covers(@Nullable Integer age) {
        return age == null ? ageMin == null && ageMax == null : age >= youngest() && age <= oldest();
    }

    boolean overlaps(Norm other) {
        return instrument.equals(other.instrument)
                && setting.equals(other.setting)
                && score.equals(other.score)
                && youngest() <= other.oldest()
                && other.youngest() <= oldest();
    }

    Standing place(double value, String tableName) {
        // Rounded first, so that a score exactly on a band's edge is not put below it by binary arithmetic.
        double z = Math.round((lowerIsBetter ? mean - value : value - mean) / sd * 1e6) / 1e6;
        NormBand band = bands.stream()
                .filter(candidate -> candidate.belowZ() == null || z < candidate.belowZ())
                .findFirst()
                .orElseThrow();
        return new Standing(z, Math.round(Statistics.normalCdf(z) * 1e4) / 100.0, band.label(), tableName);
    }

    private int youngest() {
        return ageMin == null ? 0 : ageMin;
    }

    private int oldest() {
        return ageMax == null ? Integer.MAX_VALUE : ageMax;
    }
}
