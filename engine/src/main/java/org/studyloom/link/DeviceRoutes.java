package org.studyloom.link;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Anonymous;
import org.studyloom.access.ForParticipant;
import org.studyloom.platform.Refusal;

/** Where a participant's device signs in and out. */
@RestController
class DeviceRoutes {
    private static final int MAX_CODE_LENGTH = 200;
    private static final int MAX_PASSWORD_LENGTH = 64;

    private final SignIns signIns;
    private final ParticipantPasswords passwords;

    record LinkSignIn(String token, DeviceClaim device) {}

    record PasswordSignIn(String study, String code, String password, DeviceClaim device) {}

    DeviceRoutes(SignIns signIns, ParticipantPasswords passwords) {
        this.signIns = signIns;
        this.passwords = passwords;
    }

    @Anonymous
    @PostMapping("/api/sign-ins/link")
    SignIns.DeviceToken withLink(@RequestBody LinkSignIn form) {
        return signIns.withLink(Refusal.required("token", form.token()), Refusal.required("device", form.device()));
    }

    @Anonymous
    @PostMapping("/api/sign-ins/password")
    SignIns.DeviceToken withPassword(@RequestBody PasswordSignIn form, HttpServletRequest request) {
        return passwords.signIn(
                Refusal.requiredText("study", form.study(), MAX_CODE_LENGTH),
                Refusal.requiredText("code", form.code(), MAX_CODE_LENGTH),
                Refusal.requiredText("password", form.password(), MAX_PASSWORD_LENGTH),
                Refusal.required("device", form.device()),
                request.getRemoteAddr());
    }

    @ForParticipant
    @DeleteMapping("/api/sign-ins/current")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void signOut(@RequestAttribute(SignIn.ATTRIBUTE) SignIn signIn) {
        signIns.signOut(signIn);
    }
}
