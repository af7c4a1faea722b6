package org.studyloom.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.studyloom.platform.Finding;

class DatesTest {
    private final List<Finding> errors = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-12-20",
                "2026/12/20",
                "20261220",
                "20.12.2026",
                "12/20/2026",
                "20-Dec-2026",
                "20DEC2026",
                "December 20, 2026",
                "20 décembre 2026",
                "20 de diciembre de 2026",
                "46376",
                "2026-12-20 00:00:00",
                "12/20/2026 3:15 PM",
                "2026-12-20T00:00:00.000Z"
            })
    void readsEveryUnambiguousForm(String text) {
        assertThat(read(text, null)).isEqualTo("2026-12-20");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-02-30", "20/12/26", "1961", "soon", "31/31/2026", "2026-12-20T23:30:00Z"})
    void refusesWhatIsNotOneCertainDay(String text) {
        assertThat(read(text, null)).isNull();
        assertThat(errors)
                .extracting(Finding::row, Finding::column, Finding::code)
                .containsExactly(tuple(2, "on", null));
    }

    @Test
    void takesTheOrderFromTheUserOrFromTheFilesOtherDates() {
        assertThat(read("03/04/2027", DateOrder.MONTH_FIRST)).isEqualTo("2027-03-04");
        assertThat(read("03/04/2027", null, "25/04/2027")).isEqualTo("2027-04-03");
        assertThat(read("03/04/2027", null, "04/25/2027")).isEqualTo("2027-03-04");
        assertThat(read("04/04/2027", null)).isEqualTo("2027-04-04");
    }

    @Test
    void datesWithAnotherSeparatorNeitherProveAnOrderNorFollowTheChosenOne() {
        assertThat(read("20.12.2026", DateOrder.MONTH_FIRST, "03/04/2027")).isEqualTo("2026-12-20");
        assertThat(read("03/04/2027", DateOrder.MONTH_FIRST, "20.12.2026")).isEqualTo("2027-03-04");
        assertThat(read("01.02.1961", DateOrder.MONTH_FIRST, "20.12.2026", "03/04/2027"))
                .isEqualTo("1961-02-01");
        assertThat(read("25/04/2027", DateOrder.MONTH_FIRST, "03/04/2027")).isNull();
        assertThat(read("03/04/2027", null, "20.12.2026")).isNull();

        assertThat(errors).extracting(Finding::code).containsExactly(null, Dates.AMBIGUOUS);
    }

    @Test
    void asksWhenTheFileProvesNeitherOrderOrBoth() {
        read("03/04/2027", null);
        read("03/04/2027", null, "25/04/2027", "04/25/2027");

        assertThat(errors).extracting(Finding::code).containsExactly(Dates.AMBIGUOUS, Dates.AMBIGUOUS);
    }

    private @Nullable LocalDate read(String text, @Nullable DateOrder chosen, String... others) {
        List<String> all = Stream.concat(Stream.of(text), Stream.of(others)).toList();
        return new Dates(all, chosen).read(new Table.Row(2, Map.of("on", text)), "on", errors);
    }
}
