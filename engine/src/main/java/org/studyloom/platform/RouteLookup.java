package org.studyloom.platform;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.web.servlet.WebMvcRegistrations;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Finds a route by its path with the ids left out. Spring finds only paths without variables by name, and tries each of
 * our hundreds of routes on any other, twice for a request. It still does when no route has the path's shape.
 */
@Component
class RouteLookup implements WebMvcRegistrations {
    private static final Pattern VARIABLE = Pattern.compile("/\\{\\w+}(?=/|$)");
    private static final Pattern ID = Pattern.compile("/\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}(?=/|$)");
    private static final String ANY = "/*";

    @Override
    public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
        return new ByShape();
    }

    private static final class ByShape extends RequestMappingHandlerMapping {
        @Override
        protected Set<String> getDirectPaths(RequestMappingInfo route) {
            return route.getPatternValues().stream()
                    .map(pattern -> VARIABLE.matcher(pattern).replaceAll(ANY))
                    .collect(Collectors.toSet());
        }

        @Override
        protected @Nullable HandlerMethod lookupHandlerMethod(String path, HttpServletRequest request)
                throws Exception {
            return super.lookupHandlerMethod(ID.matcher(path).replaceAll(ANY), request);
        }

        @Override
        protected void handleMatch(RequestMappingInfo route, String shape, HttpServletRequest request) {
            super.handleMatch(route, initLookupPath(request), request);
        }
    }
}
