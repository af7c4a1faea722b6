package org.studyloom.access;

import java.util.UUID;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;

@RestController
@Requires(Permission.ADMINISTER)
class OutboundAddressRoutes {
    private final OutboundAddresses addresses;

    record NewAddress(String address, String note) {}

    OutboundAddressRoutes(OutboundAddresses addresses) {
        this.addresses = addresses;
    }

    @GetMapping("/api/outbound-addresses")
    Page<OutboundAddresses.Allowed> listOutboundAddresses(@ParameterObject PageRequest page) {
        return page.slice(addresses.all());
    }

    @PostMapping("/api/outbound-addresses")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void allowOutboundAddress(@RequestBody NewAddress form) {
        addresses.allow(form.address(), form.note());
    }

    @DeleteMapping("/api/outbound-addresses/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeOutboundAddress(@PathVariable UUID id) {
        addresses.remove(addresses.all().stream()
                .filter(allowed -> allowed.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("address"))
                .origin());
    }
}
