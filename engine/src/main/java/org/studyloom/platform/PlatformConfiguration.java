package org.studyloom.platform;

import com.fasterxml.jackson.databind.ObjectMapper;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@Configuration(proxyBeanMethods = false)
class PlatformConfiguration implements WebMvcConfigurer {
    @Bean
    MovableClock clock() {
        return new MovableClock();
    }

    @Bean
    ObjectMapper objectMapper() {
        return Json.MAPPER.copy();
    }

    /** Lets query parameters name enum constants in lower case, as bodies do. */
    @Override
    public void addFormatters(FormatterRegistry registry) {
        ApplicationConversionService.addApplicationConverters(registry);
    }
}
