package org.studyloom.access;

import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/sign-in-policy")
@Requires(Permission.ADMINISTER)
class SignInPolicyRoutes {
    private final SignInPolicies policies;

    SignInPolicyRoutes(SignInPolicies policies) {
        this.policies = policies;
    }

    @GetMapping
    SignInPolicy get() {
        return policies.current();
    }

    @PutMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void replace(@RequestBody SignInPolicy policy) {
        policies.replace(policy);
    }
}
