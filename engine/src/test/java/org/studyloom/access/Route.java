package org.studyloom.access;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ValueConstants;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.studyloom.Caller;
import org.studyloom.EngineTest;
import org.studyloom.platform.Json;
import org.studyloom.platform.Words;

/** One method and path of the running application, with a body that is plausible enough to get past its form checks. */
record Route(HttpMethod method, String path, MediaType consumes, RouteRule rule, HandlerMethod handler) {
    private static final Pattern VARIABLE = Pattern.compile("([^/{}]+)(?:/\\{type})?/\\{(?!studyId})([^}]+)}");

    static List<Route> all(RequestMappingHandlerMapping mappings) {
        List<Route> routes = new ArrayList<>();
        mappings.getHandlerMethods().forEach((mapping, handler) -> {
            MediaType consumes = mapping.getConsumesCondition().getConsumableMediaTypes().stream()
                    .filter(MediaType::isConcrete)
                    .findFirst()
                    .orElse(MediaType.APPLICATION_JSON);
            Set<RequestMethod> methods = mapping.getMethodsCondition().getMethods();
            for (String path : mapping.getPatternValues()) {
                for (RequestMethod method : methods.isEmpty() ? Set.of(RequestMethod.GET) : methods) {
                    routes.add(new Route(method.asHttpMethod(), path, consumes, RouteRule.of(handler), handler));
                }
            }
        });
        routes.sort(Comparator.comparing(Route::toString));
        return routes;
    }

    boolean needs(Predicate<Permission> test) {
        return rule.permission() != null && test.test(rule.permission());
    }

    boolean reads() {
        return method.equals(HttpMethod.GET);
    }

    /** The word before the first id in the path other than the study's, such as {@code sessions}. */
    Optional<String> thing() {
        return VARIABLE.matcher(path)
                .results()
                .filter(variable -> variable.group(2).matches("id|.*Id"))
                .findFirst()
                .map(variable -> variable.group(1));
    }

    /** Every address that the route has for the id: one for each value of an enum in its path or query. */
    List<String> addresses(UUID studyId, UUID id) {
        List<String> addresses = List.of(path.replace("{studyId}", studyId.toString()));
        for (MethodParameter parameter : handler.getMethodParameters()) {
            String name = parameter.getParameter().getName();
            RequestParam query = parameter.getParameterAnnotation(RequestParam.class);
            List<String> values = values(parameter.getParameterType(), id);
            if (path.contains("{" + name + "}")) {
                addresses = each(addresses, values, (address, value) -> address.replace("{" + name + "}", value));
            } else if (query != null
                    && query.required()
                    && (parameter.getParameterType().isEnum()
                            || query.defaultValue().equals(ValueConstants.DEFAULT_NONE))) {
                String key = query.name().isEmpty() ? name : query.name();
                addresses = each(
                        addresses,
                        values,
                        (address, value) -> address + (address.contains("?") ? "&" : "?") + key + "=" + value);
            }
        }
        return addresses.stream()
                .map(address -> address.replaceAll("\\{[^}]+}", id.toString()))
                .toList();
    }

    MockHttpServletResponse call(Caller caller, String address, UUID id) throws Exception {
        var request = MockMvcRequestBuilders.request(method, address).contentType(consumes);
        Object body = Map.of();
        for (MethodParameter parameter : handler.getMethodParameters()) {
            if (parameter.hasParameterAnnotation(RequestBody.class)
                    && parameter.getParameterType().isRecord()) {
                body = sample(parameter.getParameterType(), id);
            }
        }
        var result = caller.send(request.content(Json.write(body))).andReturn();
        if (result.getRequest().isAsyncStarted()) {
            result.getAsyncResult();
        }
        return result.getResponse();
    }

    @Override
    public String toString() {
        return method + " " + path;
    }

    private static List<String> each(List<String> addresses, List<String> values, BinaryOperator<String> fill) {
        return addresses.stream()
                .flatMap(address -> values.stream().map(value -> fill.apply(address, value)))
                .distinct()
                .toList();
    }

    private static List<String> values(Class<?> type, UUID id) {
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(value -> Words.of((Enum<?>) value))
                    .toList();
        }
        return List.of(type == int.class || type == long.class ? "1" : id.toString());
    }

    private static Object sample(Class<?> type, UUID id) {
        if (type.isRecord()) {
            Map<String, Object> fields = new HashMap<>();
            for (RecordComponent part : type.getRecordComponents()) {
                if (!part.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    String name = part.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
                    fields.put(name, sample(part.getType(), id));
                }
            }
            return fields;
        }
        return switch (type.getSimpleName()) {
            case "String" -> "Some words";
            case "boolean", "Boolean" -> true;
            case "int", "Integer", "long", "Long", "double", "Double" -> 1;
            case "Instant" -> EngineTest.START;
            case "LocalDate" -> "2027-01-04";
            case "LocalTime" -> "09:00";
            case "Duration" -> "PT1H";
            case "ZoneId" -> "UTC";
            case "List", "Set" -> List.of();
            case "Map", "JsonNode" -> Map.of();
            default -> values(type, id).get(0);
        };
    }
}
