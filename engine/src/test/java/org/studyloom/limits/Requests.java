package org.studyloom.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.studyloom.limits.Cases.MEGABYTE;

import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;

/** Tries a limit through the API. The refusal must name it. */
public final class Requests {
    public interface Sending {
        ResultActions send(int size) throws Exception;
    }

    private Requests() {}

    /** A request of this size succeeds, and one of the next is refused. */
    public static void limit(int most, Sending sending) throws Exception {
        Caller.json(sending.send(most));
        assertRefused(sending.send(most + 1), most, 413, 422);
    }

    /** So many can be added one by one, and no more. */
    static void count(int most, Sending adding) throws Exception {
        for (int n = 1; n <= most; n++) {
            Caller.json(adding.send(n));
        }
        assertRefused(adding.send(most + 1), most, 409);
    }

    /** The refusal of a request with a given number of faults lists them all, up to this many. */
    static void faults(int most, Sending sending) throws Exception {
        for (int count = most - 1; count <= most + 1; count++) {
            sending.send(count)
                    .andExpect(status().isUnprocessableEntity())
                    .andExpect(jsonPath("$.errors.length()").value(Math.min(count, most)));
        }
    }

    private static void assertRefused(ResultActions beyond, int most, Integer... statuses) throws Exception {
        var reply = beyond.andReturn().getResponse();
        assertThat(reply.getStatus()).as("beyond %d", most).isIn((Object[]) statuses);
        String number = most % MEGABYTE == 0 ? most / MEGABYTE + " MB" : String.valueOf(most);
        // Not as a part of an id in the reply.
        assertThat(reply.getContentAsString().replace(",", "")).containsPattern(" " + number + "\\b");
    }
}
