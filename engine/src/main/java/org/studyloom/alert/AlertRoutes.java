package org.studyloom.alert;

import java.util.UUID;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;

@RestController
@Requires(Permission.OPERATE)
class AlertRoutes {
    private final Alerts alerts;

    /** @param reason what the administrator found */
    record AlertReview(String reason) {}

    AlertRoutes(Alerts alerts) {
        this.alerts = alerts;
    }

    @GetMapping("/api/security-alerts")
    Page<Alerts.SecurityAlert> listSecurityAlerts(
            @RequestParam(defaultValue = "false") boolean reviewed, @ParameterObject PageRequest page) {
        return alerts.list(reviewed, page);
    }

    @PostMapping("/api/security-alerts/{id}/review")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void reviewSecurityAlert(@PathVariable UUID id, @RequestBody AlertReview review) {
        alerts.review(id, Refusal.requiredReason(review.reason()));
    }
}
