package org.studyloom.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The device syncs at 09:00, the moment in question is at 10:00, and it is uploaded at 11:00, all by the server. */
class DeviceClockTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2028-02-29T09:08:07.065Z",
                "1969-12-31T23:59:59.999Z",
                "2016-12-31T23:59:60.250Z",
                "2027-03-14T24:00:00.000Z",
                "2027-03-14T09:00:00Z",
                "2027-03-14T09:00:00.123456Z",
                "2027-03-14T09:00:00.123+05:30"
            })
    void aTimeIsReadAsJavaReadsIt(String text) {
        assertThat(DeviceClock.parse(text)).isEqualTo(Instant.parse(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2027-02-29T09:00:00.000Z", "2027-03-14T25:00:00.000Z", "2027-03-14T09:00:00.000", ""})
    void whatIsNoInstantIsRefused(String text) {
        assertThatThrownBy(() -> DeviceClock.parse(text)).isInstanceOf(DateTimeParseException.class);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a right clock, 0, 10:00, 11:00, 10:00, false",
        "a minute of drift, 1, 09:59, 10:59, 10:00, false",
        "three hours fast throughout, -180, 13:00, 14:00, 10:00, true",
        "three hours slow and mended before the upload, 180, 07:00, 11:00, 10:00, true",
        "set back after the sync, 0, 07:00, 08:00, 10:00, true",
        "set forward after the sync, 0, 13:00, 14:00, 10:00, true",
        "set back and mended again: no earlier than the sync, 0, 07:00, 11:00, 09:00, true",
        "set forward and mended again: no later than the upload, 0, 13:00, 11:00, 11:00, true",
    })
    void corrects(String name, int offsetMinutes, String deviceTime, String sentAt, String expected, boolean wrong) {
        DeviceClock clock = new DeviceClock(offsetMinutes * 60_000L, at("09:00"), at(sentAt));

        assertThat(clock.correct(at(deviceTime), Instant.EPOCH, at("11:00"), Duration.ZERO))
                .as(name)
                .isEqualTo(new DeviceClock.Corrected(at(expected), wrong));
    }

    @Test
    void theDemosMovedClockIsNotTheDevicesFault() {
        DeviceClock clock = new DeviceClock(3 * 3_600_000L, at("09:00"), at("08:00"));

        assertThat(clock.correct(at("07:00"), Instant.EPOCH, at("11:00"), Duration.ofHours(3)))
                .isEqualTo(new DeviceClock.Corrected(at("10:00"), false));
    }

    private static Instant at(String time) {
        return Instant.parse("2027-01-04T" + time + ":00Z");
    }
}
