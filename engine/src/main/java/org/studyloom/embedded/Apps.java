package org.studyloom.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.http.CacheControl;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.resource.PathResourceResolver;

/** Serves the staff app at {@code /} and the participant app at {@code /run/}. */
@Configuration(proxyBeanMethods = false)
class Apps implements WebMvcConfigurer {
    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        serve(registry, "/run/", Installation.current().participantApp());
        serve(registry, "/", Installation.current().staffApp());
    }

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        registry.addViewController("/").setViewName("forward:/index.html");
        registry.addViewController("/run/").setViewName("forward:/run/index.html");
        registry.addRedirectViewController("/run", "/run/");
    }

    @Override
    public void configureContentNegotiation(ContentNegotiationConfigurer types) {
        types.mediaType("webmanifest", MediaType.valueOf("application/manifest+json"));
    }

    /** Assets carry a hash in their names and never change. The rest is checked on every use, so updates arrive. */
    private static void serve(ResourceHandlerRegistry registry, String path, Path app) {
        registry.addResourceHandler(path + "assets/**")
                .addResourceLocations(new FileSystemResource(app + "/assets/"))
                .setCacheControl(
                        CacheControl.maxAge(Duration.ofDays(365)).cachePublic().immutable());
        registry.addResourceHandler(path + "**")
                .addResourceLocations(new FileSystemResource(app + "/"))
                .setCacheControl(CacheControl.noCache())
                .resourceChain(false)
                .addResolver(new Screens());
    }

    /** Answers the address of a screen with the app's page. A missing file or API route stays missing. */
    private static final class Screens extends PathResourceResolver {
        private static final Pattern NOT_A_SCREEN = Pattern.compile("(api|actuator)(/.*)?|.*\\.[a-z0-9]+");

        @Override
        protected @Nullable Resource getResource(String path, Resource app) throws IOException {
            Resource file = super.getResource(path, app);
            return file != null || NOT_A_SCREEN.matcher(path).matches() ? file : super.getResource("index.html", app);
        }
    }
}
