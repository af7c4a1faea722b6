package org.studyloom.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.header;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.limits.Cases.MEGABYTE;
import static org.studyloom.limits.Cases.copies;
import static org.studyloom.limits.Cases.padded;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.HandlerInterceptor;
import org.studyloom.Caller;
import org.studyloom.RunningStudyTest;
import org.studyloom.decision.Decisions;
import org.studyloom.decision.Dmn;
import org.studyloom.fuzz.Zips;
import org.studyloom.platform.Actor;
import org.studyloom.platform.LargeFiles;
import org.studyloom.session.Phones;

/** Several of the largest files at once, and the turns that keep them within the heap. */
@ExtendWith(ServerHeap.class)
class CrowdAtLimit extends RunningStudyTest {
    private static final String STUDY = "/api/studies/{id}";
    private static final String PEOPLE = STUDY + "/participant-imports/preview";
    private static final String BANK = STUDY + "/item-banks/check?file_name=b";
    private static final String EVENTS = "/api/sessions/{id}/events";
    private static final String EVENT =
            "{'events': [{'part': 0, 'index': 0, 'type': 'trial', 'step': 'dsst', 'at': '2027-01-04T09:00:00Z', 'data': {'x': '%s'}}]}";

    @Autowired
    private Phones phones;

    @Autowired
    private Decisions decisions;

    @Autowired
    private HandlerInterceptor largeUploads;

    @Test
    void theLargestFilesAndUploadsAreAllAnsweredWhenSentTogether() throws Exception {
        publish(TWO_VISITS);
        Caller admin = admin();
        byte[] tokens = json("[" + "[[[[[]]]]],".repeat(190_000) + "0]");
        byte[] cells = json("code" + copies(99, ",x#", "") + copies(9999, "\nS#" + ",abcd".repeat(99), ""));
        byte[] workbook = TableLimits.workbookOfMostTexts();
        byte[] upload = padded(EVENT.formatted("x".repeat(25 * MEGABYTE - 200)), 25 * MEGABYTE);
        List<Callable<ResultActions>> requests = new ArrayList<>();
        requests.addAll(Collections.nCopies(6, () -> admin.post(BANK, tokens, study.id())));
        requests.addAll(Collections.nCopies(2, () -> admin.post(PEOPLE, cells, study.id())));
        requests.add(() -> admin.post(PEOPLE, workbook, study.id()));
        for (int i = 0; i < 2; i++) {
            Phones.Phone phone = phones.of(enrol("S-" + i));
            UUID session = phone.start(START);
            requests.add(() -> phone.api().post(EVENTS, upload, session));
        }

        assertThat(together(requests.stream().map(CrowdAtLimit::insisting).toList()))
                .containsOnly(200);
    }

    @Test
    void onlyWhatIsLargeWaitsForItsTurn() throws Exception {
        publish(TWO_VISITS);
        Caller admin = admin();
        Phones.Phone phone = phones.of(enrol("S-001"));
        UUID session = phone.start(START);
        byte[] workbook = TableLimits.workbookOfMostTexts();
        MockHttpServletRequest other = new MockHttpServletRequest("POST", "/");
        ServletRequestAttributes reading = takeStaffsTurn(other);
        largeUploads.preHandle(other, new MockHttpServletResponse(), "");
        try {
            admin.post(PEOPLE, padded("code", 256 * 1024), study.id()).andExpect(status().isOk());
            phone.api()
                    .post(EVENTS, padded(EVENT.formatted(""), MEGABYTE), session)
                    .andExpect(status().isOk());
            List<ResultActions> refused = together(List.of(
                    () -> phone.api().post(EVENTS, padded(EVENT.formatted(""), MEGABYTE + 1), session),
                    () -> admin.post(PEOPLE, padded("code", 256 * 1024 + 1), study.id()),
                    () -> admin.post(BANK, workbook, study.id()),
                    () -> admin.post(
                            STUDY + "/package/check", Zips.zip(Map.of("study.json", json("{}"))), study.id())));
            for (ResultActions reply : refused) {
                reply.andExpect(status().isServiceUnavailable()).andExpect(header().exists("Retry-After"));
            }
            refused.get(1).andExpect(jsonPath("errors[0].code").value("busy"));
        } finally {
            largeUploads.afterCompletion(other, new MockHttpServletResponse(), "", null);
            reading.requestCompleted();
        }
        admin.post(PEOPLE, padded("code", 256 * 1024 + 1), study.id()).andExpect(status().isOk());
    }

    /** Read once for each of its decisions, this file alone would take twice the heap. */
    @Test
    void theDecisionsOfTheLargestFileAreAllHeldAtOnce() throws Exception {
        byte[] file = Dmn.file(IntStream.range(0, 100)
                .mapToObj(n -> Dmn.decision(
                        "d" + n, "FIRST", "a => b", n + ",1".repeat(490) + " => 1", n + ",2".repeat(490) + " => 1"))
                .toArray(String[]::new));
        JsonNode published = Caller.json(admin().post(STUDY + "/decisions", file, study.id()));

        assertThat(published
                        .valueStream()
                        .map(version ->
                                decisions.get(UUID.fromString(version.get("id").asText())))
                        .toList())
                .hasSize(100);
    }

    private static ServletRequestAttributes takeStaffsTurn(MockHttpServletRequest request) {
        ServletRequestAttributes attributes = new ServletRequestAttributes(request);
        RequestContextHolder.setRequestAttributes(attributes);
        SecurityContextHolder.getContext()
                .setAuthentication(UsernamePasswordAuthenticationToken.authenticated(
                        new Actor(Actor.Kind.STAFF, new UUID(0, 1), "Another"), null, List.of()));
        try {
            LargeFiles.takeTurn();
            return attributes;
        } finally {
            SecurityContextHolder.clearContext();
            RequestContextHolder.resetRequestAttributes();
        }
    }

    /** Repeats it as the apps do, and keeps only the status, since the replies would fill the heap too. */
    private static Callable<Integer> insisting(Callable<ResultActions> request) {
        return () -> {
            int status;
            do {
                status = request.call().andReturn().getResponse().getStatus();
            } while (status == 503 && !Thread.currentThread().isInterrupted());
            return status;
        };
    }

    private static <T> List<T> together(List<Callable<T>> work) throws Exception {
        ExecutorService senders = Executors.newCachedThreadPool();
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : senders.invokeAll(work, 5, TimeUnit.MINUTES)) {
                results.add(result.get());
            }
            return results;
        } finally {
            senders.shutdownNow();
        }
    }
}
