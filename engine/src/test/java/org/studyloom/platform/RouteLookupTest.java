package org.studyloom.platform;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.delete;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.request;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerMapping;

class RouteLookupTest {
    private static final String ID = "0b1e8f0c-5a52-4c4e-9d1b-3f6a7c2e9A10";

    private final MockMvc server = MockMvcBuilders.standaloneSetup(new Routes())
            .setCustomHandlerMapping(new RouteLookup()::getRequestMappingHandlerMapping)
            .build();

    @RestController
    class Routes {
        @GetMapping("/things/self")
        String own() {
            return "own";
        }

        @GetMapping("/things/{id}")
        String one(@PathVariable String id) {
            return "one " + id;
        }

        @GetMapping("/things/{id}/latest")
        String latest(@PathVariable String id) {
            return "latest of " + id;
        }

        @GetMapping("/things/{id}/{code}")
        String part(@PathVariable String id, @PathVariable String code) {
            return code + " in " + id;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "self, own",
        "ID, one ID",
        "other, one other",
        "*, one *",
        "ID/latest, latest of ID",
        "ID/core, core in ID",
        "ID/ID, ID in ID"
    })
    void theClosestRouteGetsThePathAsItWasSent(String rest, String reply) throws Exception {
        String path = "/things/" + rest.replace("ID", ID);

        server.perform(get(path))
                .andExpect(content().string(reply.replace("ID", ID)))
                .andExpect(request().attribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE, path));
    }

    @Test
    void anotherMethodAndAnUnknownPathAreToldApart() throws Exception {
        server.perform(delete("/things/" + ID)).andExpect(status().isMethodNotAllowed());
        server.perform(get("/others/" + ID)).andExpect(status().isNotFound());
    }
}
