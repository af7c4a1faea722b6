package org.studyloom.access;

import static org.springframework.session.FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.test.web.servlet.ResultActions;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.Staff;

/** A study, a platform administrator, and the verbs of signing in. The policy is put back after each test. */
abstract class AccessTest extends EngineTest {
    static final String NEW_PASSWORD = "loom of many threads";

    @Autowired
    Staff staff;

    @Autowired
    SignInPolicies policies;

    @Autowired
    private Callers callers;

    @Autowired
    private Reauthentication reauthentication;

    Staff.TestStudy study;
    Caller administrator;

    private SignInPolicy usualPolicy;

    @BeforeEach
    void createStudy() throws Exception {
        study = staff.study();
        administrator = staff.as(Role.PLATFORM_ADMIN, study);
        usualPolicy = policies.current();
    }

    @AfterEach
    void restorePolicy() {
        policies.replace(usualPolicy);
        jdbc.sql("delete from password_attempt").update();
    }

    ResultActions setPolicy(String field, Object value) throws Exception {
        var policy = (ObjectNode) Caller.json(administrator.get("/api/sign-in-policy"));
        return administrator.put("/api/sign-in-policy", policy.putPOJO(field, value));
    }

    ResultActions attempt(String username, String password, String code) throws Exception {
        return Caller.anonymous(mvc)
                .post("/api/sign-in", Map.of("username", username, "password", password, "code", code));
    }

    /** The browser after a reply that gave it a new session. */
    Caller after(ResultActions reply, UUID accountId) throws Exception {
        Caller.json(reply);
        return Caller.browser(mvc, accountId, reply.andReturn().getResponse().getCookie(SignedInSessions.COOKIE));
    }

    ResultActions readStudy(Caller caller) throws Exception {
        return caller.get("/api/studies/{id}", study.id());
    }

    Reauthentication.Method confirm(UUID accountId, Reauthentication.Proof proof) {
        MockHttpServletRequest request = new MockHttpServletRequest();
        request.getSession().setAttribute(PRINCIPAL_NAME_INDEX_NAME, accountId.toString());
        return confirm(request, proof);
    }

    /** As a route does that is called with this request. */
    Reauthentication.Method confirm(MockHttpServletRequest request, Reauthentication.Proof proof) {
        SecurityContextHolder.getContext().setAuthentication(callers.of(request).orElseThrow());
        try {
            return reauthentication.confirm(proof, request).method();
        } finally {
            SecurityContextHolder.clearContext();
        }
    }

    static Reauthentication.Proof proof(String username, String password, String code) {
        return new Reauthentication.Proof(username, password, code, null);
    }

    List<String> actionsAbout(Object subjectId) {
        return jdbc.sql("select action from audit_entry where subject_id = ? order by id")
                .param(subjectId.toString())
                .query(String.class)
                .list();
    }

    String wholeTrail() {
        return jdbc.sql("select string_agg(body, '') from (select body from audit_entry order by id desc limit 200) e")
                .query(String.class)
                .single();
    }
}
