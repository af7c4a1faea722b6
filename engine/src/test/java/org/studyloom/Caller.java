package org.studyloom;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.servlet.http.Cookie;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Consumer;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Json;

/** Calls the API as one member of staff, one participant or nobody. Paths are URI templates with their variables. */
public final class Caller {
    private static final String CSRF_TOKEN = "any-value-that-the-header-repeats";

    private final MockMvc mvc;
    private final Consumer<MockHttpServletRequestBuilder> credentials;
    private final UUID id;

    private Caller(MockMvc mvc, UUID id, Consumer<MockHttpServletRequestBuilder> credentials) {
        this.mvc = mvc;
        this.id = id;
        this.credentials = credentials;
    }

    /** A browser that has these cookies, and passes the CSRF check. */
    public static Caller browser(MockMvc mvc, UUID accountId, Cookie... cookies) {
        return new Caller(mvc, accountId, request -> {
            request.cookie(new Cookie("XSRF-TOKEN", CSRF_TOKEN)).header("X-XSRF-TOKEN", CSRF_TOKEN);
            Arrays.stream(cookies).forEach(request::cookie);
        });
    }

    public static Caller anonymous(MockMvc mvc) {
        return browser(mvc, Actor.SYSTEM.id());
    }

    public static Caller bearer(MockMvc mvc, String token) {
        return new Caller(mvc, Actor.SYSTEM.id(), request -> request.header("Authorization", "Bearer " + token));
    }

    /** The body of a reply that must have succeeded. */
    public static JsonNode json(ResultActions reply) throws Exception {
        MockHttpServletResponse response = reply.andReturn().getResponse();
        String body = response.getContentAsString(StandardCharsets.UTF_8);
        assertThat(response.getStatus()).as(body).isBetween(200, 299);
        return Json.MAPPER.readTree(body);
    }

    /** The id of a signed-in caller's account. */
    public UUID id() {
        return id;
    }

    public ResultActions get(String path, Object... variables) throws Exception {
        return send(MockMvcRequestBuilders.get(path, variables));
    }

    /** A string is sent as the JSON it holds, bytes as a file, and anything else is written as JSON. */
    public ResultActions post(String path, Object body, Object... variables) throws Exception {
        return send(with(body, MockMvcRequestBuilders.post(path, variables)));
    }

    public ResultActions put(String path, Object body, Object... variables) throws Exception {
        return send(with(body, MockMvcRequestBuilders.put(path, variables)));
    }

    public ResultActions delete(String path, Object... variables) throws Exception {
        return send(MockMvcRequestBuilders.delete(path, variables));
    }

    public ResultActions send(MockHttpServletRequestBuilder request) throws Exception {
        credentials.accept(request);
        return mvc.perform(request);
    }

    private static MockHttpServletRequestBuilder with(Object body, MockHttpServletRequestBuilder request) {
        if (body instanceof byte[] file) {
            return request.contentType(MediaType.APPLICATION_OCTET_STREAM).content(file);
        }
        return request.contentType(MediaType.APPLICATION_JSON)
                .content(body instanceof String json ? json : Json.write(body));
    }
}
