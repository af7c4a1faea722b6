package org.studyloom.platform;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import io.swagger.v3.core.jackson.ModelResolver;
import io.swagger.v3.core.jackson.TypeNameResolver;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.servers.Server;
import java.lang.reflect.Method;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/**
 * Makes {@code /api/openapi.json} describe the JSON that is really sent: snake_case names, lower-case enums, and every
 * record component required unless it is {@code @Nullable}. The staff app's types are generated from it.
 */
@Configuration(proxyBeanMethods = false)
class ApiDescription {
    private final Map<String, Class<?>> classesByName = new ConcurrentHashMap<>();

    static {
        SpringDocUtils.getConfig()
                .replaceWithClass(ZoneId.class, String.class)
                .replaceWithClass(Duration.class, String.class)
                .replaceWithClass(java.time.Period.class, String.class)
                .replaceWithClass(java.time.LocalTime.class, String.class);
    }

    @Bean
    OpenAPI api() {
        return new OpenAPI().info(new Info().title("Studyloom").version("1")).addServersItem(new Server().url("/"));
    }

    @Bean
    ModelResolver modelResolver() {
        TypeNameResolver names = new TypeNameResolver() {
            /** Records in different capabilities share simple names, and one schema would replace the other. */
            @Override
            protected String getNameOfClass(Class<?> type) {
                String name = type.getName().replaceFirst("^org\\.studyloom\\.", "");
                name = name.equals(type.getName()) || type == Page.class
                        ? type.getSimpleName()
                        : Pattern.compile("(?:^|[.$])(.)")
                                .matcher(name)
                                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
                classesByName.put(name, type);
                return name;
            }
        };
        return new ModelResolver(Json.MAPPER.copy(), names).openapi31(true);
    }

    @Bean
    OperationCustomizer operations() {
        return (operation, handler) -> {
            if (operation.getParameters() != null) {
                operation.getParameters().forEach(parameter -> lowerCaseEnums(parameter.getSchema()));
            }
            return operation.operationId(handler.getBeanType().getSimpleName() + "_"
                    + handler.getMethod().getName());
        };
    }

    @Bean
    OpenApiCustomizer schemas() {
        return api -> api.getComponents().getSchemas().forEach((name, schema) -> {
            Class<?> type = name.startsWith("Page") ? Page.class : classesByName.get(name);
            lowerCaseEnums(schema);
            if (type == JsonNode.class) {
                api.getComponents().getSchemas().put(name, new JsonSchema());
            } else if (type != null && type.isRecord()) {
                markNulls(schema, type);
            }
        });
    }

    private static void markNulls(Schema<?> schema, Class<?> record) {
        BeanDescription bean = Json.MAPPER.getSerializationConfig().introspect(Json.MAPPER.constructType(record));
        for (BeanPropertyDefinition definition : bean.findProperties()) {
            String name = definition.getName();
            if (!definition.hasGetter()) {
                continue;
            }
            Method accessor = definition.getGetter().getAnnotated();
            if (accessor.isAnnotationPresent(JsonUnwrapped.class)) {
                markNulls(schema, accessor.getReturnType());
            }
            Schema<?> property = schema.getProperties() == null
                    ? null
                    : schema.getProperties().get(name);
            if (property == null) {
                continue;
            }
            if (accessor.getAnnotatedReturnType().isAnnotationPresent(Nullable.class)) {
                schema.addProperty(
                        name, new JsonSchema().addAnyOfItem(property).addAnyOfItem(new JsonSchema().typesItem("null")));
            } else if (schema.getRequired() == null || !schema.getRequired().contains(name)) {
                schema.addRequiredItem(name);
            }
        }
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // The library's Schema uses raw types.
    private static void lowerCaseEnums(@Nullable Schema schema) {
        if (schema == null) {
            return;
        }
        if (schema.getEnum() != null) {
            schema.setEnum(((List<Object>) schema.getEnum())
                    .stream()
                            .map(value -> value.toString().toLowerCase(Locale.ROOT))
                            .toList());
        }
        lowerCaseEnums(schema.getItems());
        if (schema.getAdditionalProperties() instanceof Schema values) {
            lowerCaseEnums(values);
        }
        if (schema.getProperties() != null) {
            schema.getProperties().values().forEach(property -> lowerCaseEnums((Schema) property));
        }
    }
}
